// Loads a definition's records into a table of the store.
import { isDeepStrictEqual } from 'node:util';
import { isTableFile } from '../../data/rows/read-rows';
import type { ColumnType, RowFormat, RowSet } from '../../data/rows/rows';
import { Query, type Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { storeRules, type LoadedFile, type Loading, type LoadMode } from '../../store/load';
import type { TableSource } from '../../store/route';
import { Table } from '../../store/table';
import { asDefinition, type DefinitionPath, type FilePath } from '../../text/paths';
import { readDataFile } from '../datasets/data-file';
import { hasSyntaxError } from '../json/json-file';
import { fill, type FilledTable } from '../tables/loaded-table';
import { systemTables } from '../tables/system-table';
import { dialectOf, modeOf, ownerOf, recordsOf } from './files';
import type { RecordStorage } from './record-shape';

const noStorage: RecordStorage = {
  tableSchema: { idColumn: 'id', uniqueKey: [], columns: new Map() },
  replaceMode: 'replace',
  review: () => (values) => ({ values, findings: [] }),
  objectOf: ({ values }) => values,
};

export const storageOf = new Query(
  async (reader, path: DefinitionPath): Promise<RecordStorage> =>
    (await (await dialectOf(reader, path))?.storage(reader, path)) ?? noStorage,
);

/** It needs no other definition's records, so there is no cycle. */
export const storedTable = new Query((reader, path: DefinitionPath) =>
  loadRecords(reader, path, { aborts: false }),
);

export async function loadRecords(
  reader: Reader,
  path: DefinitionPath,
  { aborts }: { aborts: boolean },
): Promise<FilledTable> {
  const storage = await reader.get(storageOf, path);
  const isUsable = storage !== noStorage && !(await reader.get(hasSyntaxError, path));
  const files: RowSet[] = [];
  for (const recordsPath of isUsable ? await reader.get(recordsOf, path) : []) {
    const file = await reader.get(recordRows, recordsPath);
    files.push(
      file.table && storage.fromCsv ? { ...file, rows: file.rows.map(storage.fromCsv) } : file,
    );
  }
  const loadingOf = (recordsPath: string): Loading => {
    const mode = modeOf(recordsPath) === 'replace' ? storage.replaceMode : modeOf(recordsPath);
    return { mode, review: storage.review(mode), aborts };
  };
  return fill(new Table(storage.tableSchema), files, loadingOf, reader);
}

/** What became of one records file. Nothing while its definition has a syntax error. */
export const loadedRecords = new Query(
  async (reader, path: FilePath): Promise<LoadedFile | undefined> => {
    const owner = await reader.get(ownerOf, path);
    const files = owner === undefined ? [] : (await reader.get(storedTable, owner)).files;
    return files.find(({ file }) => file.source.path === path);
  },
);

/** JSON is read without the definition, so editing that never parses it again. */
export const recordRows = new Query(async (reader, path: FilePath): Promise<RowSet> => {
  const columnTypes = isTableFile(path) ? await reader.get(csvColumnTypes, path) : undefined;
  return readDataFile(reader, path, recordsFormat(modeOf(path), columnTypes));
});

export function recordsFormat(
  mode: LoadMode,
  columnTypes?: ReadonlyMap<string, ColumnType>,
): RowFormat {
  return {
    listKey: 'records',
    numberKey: mode === 'delete' ? 'id' : undefined,
    ...(columnTypes
      ? { columnTypes, badCellRule: storeRules.invalidRecord }
      : { typeOfColumn: () => 'string' }),
  };
}

const csvColumnTypes = new Query(async (reader, path: FilePath) => {
  const owner = await reader.get(ownerOf, path);
  return owner === undefined
    ? undefined
    : (await dialectOf(reader, owner))?.csvColumnTypes?.(reader, owner);
}, isDeepStrictEqual);

/** A definition's table or a system table, in the project that `path` is in. */
export async function tableNamed(
  reader: Reader,
  path: FilePath,
  name: string,
): Promise<FilledTable> {
  const system = systemTables.in(reader).find((table) => table.name === name);
  return system
    ? reader.get(system.rows, await projectOf(reader, path))
    : reader.get(storedTable, asDefinition(name));
}

export async function tableNamedIfReady(
  reader: Reader,
  path: FilePath,
  name: string,
): Promise<FilledTable | undefined> {
  const system = systemTables.in(reader).find((table) => table.name === name);
  return system
    ? reader.ifReady(system.rows, await projectOf(reader, path))
    : reader.ifReady(storedTable, asDefinition(name));
}

export function tablesFor(reader: Reader, path: FilePath): TableSource {
  return async (name) => (await tableNamed(reader, path, name)).table;
}
