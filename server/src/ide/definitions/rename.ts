// When a field can be renamed. Each function throws a `Refusal` that says why not.
import { basename } from 'node:path';
import type { Reader } from '../../project/queries';
import { storeRules } from '../../store/load';
import { asDefinition, type FilePath } from '../../text/paths';
import { quoted } from '../../text/wording';
import { Refusal } from '../api/features';
import type { Found, Mention } from '../api/references';
import { jsonFile } from '../json/json-file';
import { firstError } from '../preview/no-result';
import { isSystemTable } from '../tables/system-table';
import { dialectOf, recordsOf } from './files';
import { dataModelFor, definitionAt, relationName } from './model';
import type { Definition, ShapeField } from './record-shape';
import { recordRows } from './storage';

export async function checkRename(
  reader: Reader,
  mention: Mention | undefined,
  typed: string,
): Promise<{ definition: Definition; field: ShapeField; name: string }> {
  const isOfDefinition = mention && !isSystemTable(reader, mention.table);
  const definition = isOfDefinition
    ? await reader.get(definitionAt, asDefinition(mention.table))
    : undefined;
  const field = definition?.fieldNamed(mention?.field ?? '');
  if (!definition || !field || field.isImplicit) {
    throw new Refusal("Only a definition's own field can be renamed.");
  }

  const nameError = definition.nameFault(typed);
  if (nameError !== undefined) throw new Refusal(nameError);
  // Renaming the relation `tier` to `level` renames the field `tier_id` to `level_id`.
  const hasIdSuffix = mention?.isRelation && relationName(field.name) !== field.name;
  const name = hasIdSuffix ? `${relationName(typed)}_id` : typed;
  if ((definition.fieldNamed(name) ?? field) !== field) {
    throw new Refusal(`${definition.name} already has a field ${quoted(name)}.`);
  }

  const sources = [
    ...definition.relations.map(({ column }) => column),
    ...(definition.unresolvedRelations ?? []),
  ];
  const isTaken = (source: string): boolean =>
    source !== field.name && relationName(source) === relationName(name);
  if (sources.includes(field.name) && sources.some(isTaken)) {
    throw new Refusal(
      `${definition.name} already has a relation that templates call ${quoted(relationName(name))}.`,
    );
  }

  const references = await (
    await dialectOf(reader, definition.table)
  )?.references(reader, definition.table);
  const { renameError } = references?.find((reference) => reference.name === field.name) ?? {};
  if (renameError !== undefined) throw new Refusal(renameError);
  return { definition, field, name };
}

/** A file with a syntax error may use the field where it was not found. */
export async function requireReadable(
  reader: Reader,
  { table }: Definition,
  field: string,
  searched: readonly Found[],
): Promise<void> {
  const records = await reader.get(recordsOf, table);
  const linked: FilePath[] = (await dataModelFor(reader, table)).definitions.map(
    (definition) => definition.table,
  );
  for (const { path, text } of searched.map(({ source }) => source)) {
    const mayUseIt =
      path === table ||
      (linked.includes(table) && linked.includes(path)) ||
      text.toLowerCase().includes(relationName(field).toLowerCase());
    const error = records.includes(path)
      ? firstError(
          (await reader.get(recordRows, path)).problems.filter(
            ({ rule }) => rule !== storeRules.invalidRecord,
          ),
        )
      : mayUseIt &&
        /\.json$/i.test(path) &&
        (await reader.get(jsonFile, path)).document.problems[0];
    if (error) {
      throw new Refusal(`Fix ${basename(path)} first, so that no use is missed. ${error.message}`);
    }
  }
}
