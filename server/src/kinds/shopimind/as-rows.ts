// A definition as a transform sees it: rows to read from, or a shape to produce.
import { inferType } from '../../expression/types/shape';
import { enriched } from '../../expression/types/union';
import { definitionNamed, definitionOf } from '../../platforms/shopimind/model';
import { recordReview } from '../../platforms/shopimind/records';
import { Query, type Reader } from '../../project/queries';
import type { Dataset } from '../data/dataset';
import { type ResultShape } from '../data/result-shape';
import { placeOfRow } from '../place';
import { brokenDefinition, tableNotices } from './model/outcome';
import { modelFor } from './model/project';
import { realContacts, recordsTable } from './model/tables';
import { fieldChoices } from './names/docs';

export async function definitionNames(reader: Reader, path: string): Promise<Map<string, string>> {
  return new Map(
    (await modelFor(reader, path)).definitions.map(({ name, table }) => [name, table]),
  );
}

/** By the path of the definition. */
export const storedRows = new Query(async (reader, path): Promise<Dataset> => {
  const model = await modelFor(reader, path);
  const definition = definitionOf(model, path);
  const { table } = await reader.get(recordsTable, path);
  const stored = table.rows();
  const rows = stored.map((row) => table.objectOf(row));
  const broken = await brokenDefinition(reader, {
    ...model,
    definitions: definition ? [definition] : [],
  });
  const notices = broken ? [broken.obstacle] : await tableNotices(reader, path, model, [path]);
  // Fields that no record has yet can still be completed.
  const blank = Object.fromEntries(definition?.fields.map(({ name }) => [name, null]) ?? []);
  return {
    rows,
    type: enriched(await inferType([blank], reader), await inferType(rows, reader)),
    label: `the records of ${definition?.name ?? ''}`,
    isBuiltIn: false,
    hasErrors: notices.length > 0,
    notices,
    placeOf: (index) => stored[index] && placeOfRow(stored[index]),
  };
});

export async function definitionShape(
  reader: Reader,
  path: string,
  name: string,
): Promise<ResultShape | undefined> {
  const model = await modelFor(reader, path);
  const definition = definitionNamed(model, name);
  if (!definition || definition.isBroken) return undefined;
  const review = recordReview(definition, 'upsert', await realContacts(reader, path));
  return {
    name,
    keysAt: (inner) =>
      inner.length === 0 ? fieldChoices(model, definition, definition.fields) : [],
    check: (record) => review(record).findings,
  };
}
