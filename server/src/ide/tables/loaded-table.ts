// Fills a table of the store from files.
import { basename } from 'node:path';
import type { Notice } from '../../../../protocol/preview';
import type { RowSet } from '../../data/rows/rows';
import type { Reader } from '../../project/queries';
import { loadFile, type LoadedFile, type Loading } from '../../store/load';
import type { Table } from '../../store/table';
import { forEachPaced } from '../../text/pace';
import { countOf, listOf } from '../../text/wording';
import { problemNotice } from '../datasets/dataset';
import { unreadCaveats } from '../preview/caveats';

export interface FilledTable {
  readonly table: Table;
  readonly files: readonly LoadedFile[];
  /** For a mock table: the documented fields, and those that the files have. */
  readonly fieldNames?: readonly string[];
}

export async function fill(
  table: Table,
  files: readonly RowSet[],
  loadingOf: (path: string) => Loading,
  reader: Reader,
): Promise<FilledTable> {
  const planned = files.map((file) => ({ file, loading: loadingOf(file.source.path) }));
  for (const { file, loading } of planned) {
    if (loading.mode === 'delete') continue;
    await forEachPaced(file.rows, reader, `Reading ${basename(file.source.path)}`, (row) =>
      table.reserveIdOf(row),
    );
  }
  const loaded: LoadedFile[] = [];
  for (const { file, loading } of planned) {
    loaded.push(await loadFile(table, file, loading, reader));
  }
  return { table, files: loaded };
}

export function filesLabel(files: readonly LoadedFile[]): string {
  const names = files.map(({ file }) => basename(file.source.path));
  return names.length > 3 ? countOf(names.length, 'file') : listOf(names, 'and');
}

export function loadNotices(files: readonly LoadedFile[]): Notice[] {
  return files.flatMap(
    ({ file, problems }) => problemNotice({ ...file, problems }, basename(file.source.path)) ?? [],
  );
}

export function storedCaveats(filled: FilledTable | undefined): string[] {
  return unreadCaveats(filled?.files.map(({ file }) => file) ?? []);
}
