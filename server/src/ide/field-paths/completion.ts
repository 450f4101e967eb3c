import { touches } from '../../text/span';
import type { Completion } from '../api/features';
import type { File } from '../api/file-kind';
import { describeReference, fieldChoices } from '../definitions/docs';
import { dataModelFor, findDefinition, relationName, tableName } from '../definitions/model';
import { contacts } from '../tables/contact-rows';
import { systemTables } from '../tables/system-table';
import type { Name } from './names';
import { contactRoot, namedRelations, resolveFieldPath } from './resolve';
import { systemFieldsFor } from './system-fields';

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
  const { queries, source } = file;
  const model = await dataModelFor(queries, source.path);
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
  const described = async (label: string, table: string, detail?: string): Promise<Completion> =>
    item(label, 'variable', detail, await describeReference(queries, { table }));

  if (index === 0) {
    const roots = [{ name: contactRoot, table: contacts }, ...model.definitions];
    return Promise.all(roots.map(({ name, table }) => described(name, table)));
  }
  const systemFields = await systemFieldsFor(file);
  const before = names.slice(0, index).map(({ text }) => text);
  const { owner: table } = resolveFieldPath(model, [...before, ''], systemFields);
  if (table === undefined) return [];

  const definition = findDefinition(model, table);
  if (!definition) {
    const documented =
      systemTables
        .in(queries)
        .find(({ name }) => name === table)
        ?.fields.keys() ?? [];
    return Promise.all(
      (systemFields(table) ?? [...documented]).map(async (field) =>
        item(field, 'field', undefined, await describeReference(queries, { table, field })),
      ),
    );
  }
  return [
    ...fieldChoices(definition, model).map(({ value, detail, documentation }) =>
      item(value, 'field', detail, documentation),
    ),
    ...(await Promise.all(
      namedRelations(definition).map(({ column, to }) =>
        described(relationName(column), to, `→ ${tableName(model, to)}`),
      ),
    )),
  ];
}
