// The store for the platforms whose definitions stand alone: Act-On and Mautic.
import { isDeepStrictEqual } from 'node:util';
import type { RecordShape } from '../../../platforms/record-shape';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import type { Loading, LoadMode } from '../../../store/load';
import { Table } from '../../../store/table';
import type { RowFormat, RowSet } from '../../../text/rows/rows';
import { readDataFile } from '../../data/data-file';
import { jsonFile } from '../../settings/json-file';
import { definitionFiles, modeOf, platformOf, recordsOf, type Platform } from '../files';
import { fill, type FilledTable } from '../filling';

/** An edit that changes only the layout loads nothing again. */
export const definitionBody = new Query(
  async (reader, path) => (await reader.get(jsonFile, path)).value,
  isDeepStrictEqual,
);

export const shapeOf = new Query(async (reader, path): Promise<RecordShape> => {
  const body = await reader.get(definitionBody, path);
  // Loaded on demand, with their date and phone libraries.
  return (await reader.get(platformOf, path)) === 'mautic'
    ? (await import('../../../platforms/mautic/items')).mauticShape(body)
    : (await import('../../../platforms/acton/records')).actonShape(body);
});

const isBroken = new Query(
  async (reader, path) => (await reader.get(jsonFile, path)).document.problems.length > 0,
  Object.is,
);

/** CSV cells stay text, as the platform gets them, and its own rules read them. */
export function uploadFormat(mode: LoadMode): RowFormat {
  return {
    listKey: 'records',
    numberKey: mode === 'delete' ? 'id' : undefined,
    typeOfColumn: () => 'string',
  };
}

export const uploadRows = new Query((reader, path) =>
  readDataFile(reader, path, uploadFormat(modeOf(path))),
);

/** By the path of the definition. */
export const storedTable = new Query((reader, path) => loadUploads(reader, path, false));

export async function loadUploads(
  reader: Reader,
  path: string,
  aborts: boolean,
): Promise<FilledTable> {
  const shape = await reader.get(shapeOf, path);
  const files: RowSet[] = [];
  for (const file of (await reader.get(isBroken, path)) ? [] : await reader.get(recordsOf, path)) {
    files.push(await reader.get(uploadRows, file));
  }
  const loadingOf = (file: string): Loading => {
    const mode = modeOf(file) === 'replace' ? shape.replaceMode : modeOf(file);
    return { mode, review: shape.review(mode), aborts };
  };
  return fill(new Table(shape.tableSchema), files, loadingOf, reader);
}

export async function definitionsOn(
  reader: Reader,
  path: string,
  platforms: readonly Platform[],
): Promise<string[]> {
  const found: string[] = [];
  for (const definition of (await reader.get(definitionFiles, await projectOf(reader, path)))
    .paths) {
    const platform = await reader.get(platformOf, definition);
    if (platform && platforms.includes(platform)) found.push(definition);
  }
  return found;
}
