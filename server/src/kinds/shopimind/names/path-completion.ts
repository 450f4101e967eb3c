import { contactRoot, resolveFieldPath } from '../../../platforms/shopimind/field-path';
import {
  definitionOf,
  readableFields,
  relationName,
  relationsOf,
  tableName,
} from '../../../platforms/shopimind/model';
import { contacts } from '../../../platforms/shopimind/system';
import type { Name } from '../../../platforms/shopimind/template';
import { touches } from '../../../text/span';
import type { Completion } from '../../features';
import type { File } from '../../kind';
import { modelFor } from '../model/project';
import { offeredFields, systemFieldsFor } from '../model/system-fields';
import { mentionDoc, typeLabel } from './docs';

export interface PathSpelling {
  escape(name: string): string;
  /** What ends a path that is still open: a brace or a quote. */
  readonly closer: string;
}

/** Completes the name at the cursor in `contact.field` or `Definition.relation.field`. */
export async function completePath(
  file: File,
  names: readonly Name[],
  offset: number,
  spelling: PathSpelling,
): Promise<Completion[]> {
  const index = names.findIndex((name) => touches(name, offset));
  const span = names[index];
  if (!span) return [];
  const model = await modelFor(file.reader, file.source.path);
  const isLast = index === names.length - 1;
  const item = (
    label: string,
    kind: 'variable' | 'field',
    detail: string | undefined,
    documentation: string | undefined,
  ): Completion => {
    const ending = kind === 'variable' ? '.' : spelling.closer;
    const edit = { span, text: spelling.escape(label) + (isLast ? ending : '') };
    const continues = kind === 'variable' && isLast;
    return { label, kind, detail, documentation, edit, continues };
  };
  if (index === 0) {
    const roots = [{ name: contactRoot, table: contacts }, ...model.definitions];
    return roots.map(({ name, table }) =>
      item(name, 'variable', undefined, mentionDoc(model, { table })),
    );
  }

  const systemFields = await systemFieldsFor(file);
  const { owner: table } = resolveFieldPath(
    model,
    [...names.slice(0, index).map(({ text }) => text), ''],
    systemFields,
  );
  if (table === undefined) return [];
  const definition = definitionOf(model, table);
  if (!definition) {
    return offeredFields(systemFields, table).map((field) =>
      item(field, 'field', undefined, mentionDoc(model, { table, field })),
    );
  }
  return [
    ...readableFields(definition).map((field) =>
      item(field.name, 'field', typeLabel(field), mentionDoc(model, { table, field: field.name })),
    ),
    ...relationsOf(definition).map(({ column, to }) =>
      item(
        relationName(column),
        'variable',
        `→ ${tableName(model, to)}`,
        mentionDoc(model, { table: to }),
      ),
    ),
  ];
}
