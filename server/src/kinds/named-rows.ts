// What `source` and `produces` in a cases file can name besides a file, on any platform.
import type { Reader } from '../project/queries';
import { importShape } from './custobar/imports/shape';
import type { Dataset } from './data/dataset';
import type { ResultShape } from './data/result-shape';
import { platformOf } from './definitions/files';
import { shapedResult, shapedRows, shapeNames } from './definitions/shaped/as-rows';
import { definitionNames, definitionShape, storedRows } from './shopimind/as-rows';

/** Each definition's name, with the path of its file. */
export async function definitionsFor(
  reader: Reader,
  path: string,
): Promise<ReadonlyMap<string, string>> {
  return new Map([...(await shapeNames(reader, path)), ...(await definitionNames(reader, path))]);
}

export async function rowsOfDefinition(reader: Reader, definitionPath: string): Promise<Dataset> {
  const isShopiMind = (await reader.get(platformOf, definitionPath)) === 'shopimind';
  return reader.get(isShopiMind ? storedRows : shapedRows, definitionPath);
}

export async function shapeNamed(
  reader: Reader,
  path: string,
  name: string,
): Promise<ResultShape | undefined> {
  return (
    (await importShape(reader, path, name)) ??
    (await definitionShape(reader, path, name)) ??
    shapedResult(reader, path, name)
  );
}
