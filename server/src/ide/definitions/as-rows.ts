// A definition as a transform sees it: rows to read from, or a shape to produce.
import { inferType } from '../../expression/types/shape';
import { enriched } from '../../expression/types/union';
import { Query, type Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { DefinitionPath, FilePath } from '../../text/paths';
import type { JsonObject } from '../../text/value';
import { placeOfRow } from '../api/place';
import type { Dataset } from '../datasets/dataset';
import type { ResultShape } from '../datasets/result-shape';
import { tableNotices } from './check';
import { keyChoices } from './docs';
import { definitionFiles, syntaxObstacle, vendorOf } from './files';
import { dataModelFor, definitionAt } from './model';
import { declaredFields } from './record-shape';
import { storageOf, storedTable } from './storage';

/** Each name, with the path of its definition, in the project that `path` is in. */
export async function definitionsByName(
  reader: Reader,
  path: FilePath,
): Promise<Map<string, DefinitionPath>> {
  const names = new Map<string, DefinitionPath>();
  for (const definition of (await reader.get(definitionFiles, await projectOf(reader, path)))
    .paths) {
    if (await reader.get(vendorOf, definition)) {
      names.set((await reader.get(definitionAt, definition)).name, definition);
    }
  }
  return names;
}

export const storedRows = new Query(async (reader, path: DefinitionPath): Promise<Dataset> => {
  const definition = await reader.get(definitionAt, path);
  const storage = await reader.get(storageOf, path);
  const stored = (await reader.get(storedTable, path)).table.rows();
  const rows = stored.map((row) => storage.objectOf(row));
  const broken = await syntaxObstacle(reader, path);
  const notices = broken ? [broken.obstacle] : await tableNotices(reader, path, [path]);
  // Fields that no record has yet can still be completed.
  const blank = definition.fieldsPath.reduceRight<JsonObject>(
    (inner, key) => ({ [key]: inner }),
    Object.fromEntries(declaredFields(definition).map(({ name }) => [name, null])),
  );
  return {
    rows,
    type: enriched(await inferType([blank], reader), await inferType(rows, reader)),
    label: `the records of ${definition.name}`,
    isBuiltIn: false,
    hasErrors: notices.length > 0,
    notices,
    placeOf: (index) => stored[index] && placeOfRow(stored[index]),
  };
});

export async function definitionAsResult(
  reader: Reader,
  path: FilePath,
  name: string,
): Promise<ResultShape | undefined> {
  const table = (await definitionsByName(reader, path)).get(name);
  const definition = table === undefined ? undefined : await reader.get(definitionAt, table);
  if (!definition || definition.isBroken) return undefined;
  const review = (await reader.get(storageOf, definition.table)).review('upsert');
  const model = await dataModelFor(reader, path);
  const declared = { ...definition, fields: declaredFields(definition) };
  return {
    name,
    keysAt: (inner) => keyChoices(declared, inner, model),
    check: (record) => review(record).findings,
  };
}
