// A definition as a transform sees it: rows to read from, or a shape to produce.
import { inferType } from '../../../expression/types/shape';
import { Query, type Reader } from '../../../project/queries';
import { type Dataset } from '../../data/dataset';
import type { ResultShape } from '../../data/result-shape';
import { placeOfRow } from '../../place';
import { syntaxObstacle } from '../files';
import { loadNotices } from '../filling';
import { keyChoices } from './docs';
import { definitionsOn, shapeOf, storedTable } from './stored';

/** Each name, with the path of its definition. */
export async function shapeNames(reader: Reader, path: string): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const definition of await definitionsOn(reader, path, ['acton', 'mautic'])) {
    names.set((await reader.get(shapeOf, definition)).name, definition);
  }
  return names;
}

/** By the path of the definition. */
export const shapedRows = new Query(async (reader, path): Promise<Dataset> => {
  const shape = await reader.get(shapeOf, path);
  const { table, files } = await reader.get(storedTable, path);
  const stored = table.rows();
  const rows = stored.map((row) => shape.objectOf(row));
  const broken = await syntaxObstacle(reader, path);
  const notices = broken ? [broken.obstacle] : loadNotices(files);
  return {
    rows,
    type: await inferType(rows, reader),
    label: `the records of ${shape.name}`,
    isBuiltIn: false,
    hasErrors: notices.some(({ tone }) => tone === 'bad'),
    notices,
    placeOf: (index) => stored[index] && placeOfRow(stored[index]),
  };
});

export async function shapedResult(
  reader: Reader,
  path: string,
  name: string,
): Promise<ResultShape | undefined> {
  const definition = (await shapeNames(reader, path)).get(name);
  if (definition === undefined || (await syntaxObstacle(reader, definition))) return undefined;
  const shape = await reader.get(shapeOf, definition);
  const review = shape.review('upsert');
  return {
    name,
    keysAt: (inner) => keyChoices(shape, inner),
    check: (record) => review(record).findings,
  };
}
