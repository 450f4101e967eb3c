// Loads a definition's records into a table of the store.
import { isDeepStrictEqual } from 'node:util';
import { isTableFile } from '../../data/rows/read-rows';
import type { ColumnType, RowFormat, RowSet } from '../../data/rows/rows';
import { Query, type QueryContext } from '../../project/queries';
import { projectOf } from '../../project/root';
import { storeRules, type LoadedFile, type LoadMode, type LoadOptions } from '../../store/load';
import type { TableSource } from '../../store/route';
import { Table } from '../../store/table';
import { asDefinition, type DefinitionPath, type FilePath } from '../../text/paths';
import { readDataFile } from '../datasets/data-file';
import { hasSyntaxError } from '../json/json-file';
import { loadTable, type LoadedTable } from '../tables/loaded-table';
import { systemTables } from '../tables/system-table';
import { dialectOf, modeOf, ownerOf, recordsOf } from './files';
import type { RecordStorage } from './record-shape';

const noStorage: RecordStorage = {
  tableSchema: { idColumn: 'id', uniqueKey: [], columns: new Map() },
  replaceMode: 'replace',
  validateRow: () => (values) => ({ values, diagnostics: [] }),
  objectOf: ({ values }) => values,
};

export const storageOf = new Query(
  async (queries, path: DefinitionPath): Promise<RecordStorage> =>
    (await (await dialectOf(queries, path))?.storage(queries, path)) ?? noStorage,
);

/** It needs no other definition's records, so there is no cycle. */
export const storedTable = new Query((queries, path: DefinitionPath) =>
  loadRecords(queries, path, { aborts: false }),
);

export async function loadRecords(
  queries: QueryContext,
  path: DefinitionPath,
  { aborts }: { aborts: boolean },
): Promise<LoadedTable> {
  const storage = await queries.get(storageOf, path);
  const isUsable = storage !== noStorage && !(await queries.get(hasSyntaxError, path));
  const files: RowSet[] = [];
  for (const recordsPath of isUsable ? await queries.get(recordsOf, path) : []) {
    const file = await queries.get(recordRows, recordsPath);
    files.push(
      file.table && storage.fromCsv ? { ...file, rows: file.rows.map(storage.fromCsv) } : file,
    );
  }
  const loadOptionsOf = (recordsPath: string): LoadOptions => {
    const mode = modeOf(recordsPath) === 'replace' ? storage.replaceMode : modeOf(recordsPath);
    return { mode, validateRow: storage.validateRow(mode), aborts };
  };
  return loadTable(new Table(storage.tableSchema), files, loadOptionsOf, queries);
}

/** What became of one records file. Undefined while its definition has a syntax error. */
export const loadedRecords = new Query(
  async (queries, path: FilePath): Promise<LoadedFile | undefined> => {
    const owner = await queries.get(ownerOf, path);
    const files = owner === undefined ? [] : (await queries.get(storedTable, owner)).files;
    return files.find(({ file }) => file.source.path === path);
  },
);

/** JSON is read without the definition, so editing that never parses it again. */
export const recordRows = new Query(async (queries, path: FilePath): Promise<RowSet> => {
  const columnTypes = isTableFile(path) ? await queries.get(csvColumnTypes, path) : undefined;
  return readDataFile(queries, path, recordsFormat(modeOf(path), columnTypes));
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

const csvColumnTypes = new Query(async (queries, path: FilePath) => {
  const owner = await queries.get(ownerOf, path);
  return owner === undefined
    ? undefined
    : (await dialectOf(queries, owner))?.csvColumnTypes?.(queries, owner);
}, isDeepStrictEqual);

/** A definition's table or a system table, in the project that `path` is in. */
export async function tableNamed(
  queries: QueryContext,
  path: FilePath,
  name: string,
): Promise<LoadedTable> {
  const system = systemTables.in(queries).find((table) => table.name === name);
  return system
    ? queries.get(system.rows, await projectOf(queries, path))
    : queries.get(storedTable, asDefinition(name));
}

export async function tableNamedIfReady(
  queries: QueryContext,
  path: FilePath,
  name: string,
): Promise<LoadedTable | undefined> {
  const system = systemTables.in(queries).find((table) => table.name === name);
  return system
    ? queries.ifReady(system.rows, await projectOf(queries, path))
    : queries.ifReady(storedTable, asDefinition(name));
}

export function tablesFor(queries: QueryContext, path: FilePath): TableSource {
  return async (name) => (await tableNamed(queries, path, name)).table;
}
