// What `source` and `produces` in a cases file can name besides a file, on any platform.
import type { Reader } from '../project/queries';
import { importShape } from './custobar/imports/shape';
import type { Dataset } from './data/dataset';
import type { ResultShape } from './data/result-shape';
import { definitionNames, definitionShape, storedRows } from './shopimind/as-rows';

/** Each definition's name, with the path of its file. */
export function definitionsFor(reader: Reader, path: string): Promise<ReadonlyMap<string, string>> {
  return definitionNames(reader, path);
}

export function rowsOfDefinition(reader: Reader, definitionPath: string): Promise<Dataset> {
  return reader.get(storedRows, definitionPath);
}

export async function shapeNamed(
  reader: Reader,
  path: string,
  name: string,
): Promise<ResultShape | undefined> {
  return (await importShape(reader, path, name)) ?? definitionShape(reader, path, name);
}
