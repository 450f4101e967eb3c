// Fills a table of the store from files.
import { basename } from 'node:path';
import type { Notice } from '../../../../protocol/preview';
import { filesOfKind } from '../../project/discovery';
import { Query, type Reader } from '../../project/queries';
import { loadFile, type LoadedFile, type Loading, type Review } from '../../store/load';
import { Table, type TableSchema } from '../../store/table';
import { forEachPaced } from '../../text/pace';
import type { RowSet } from '../../text/rows/rows';
import { countOf, listOf } from '../../text/wording';
import { problemNotice } from '../data/dataset';
import type { Entity } from '../data/entity';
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

/** By project: what a platform holds already, such as its contacts. */
export function mockTable(
  kindName: string,
  entity: Entity,
  schema: TableSchema,
  review: Review,
): Query<FilledTable> {
  const listing = filesOfKind(kindName);
  return new Query(async (reader, project): Promise<FilledTable> => {
    const files: RowSet[] = [];
    for (const path of (await reader.get(listing, project)).paths) {
      files.push(await reader.get(entity.file, path));
    }
    const filled = await fill(new Table(schema), files, () => ({ mode: 'upsert', review }), reader);
    const names = new Set([
      ...entity.vendorFields.keys(),
      ...(await reader.get(entity.declaredFields, project)).keys(),
    ]);
    await forEachPaced(filled.table.rows(), reader, 'Listing fields', ({ values }) => {
      for (const name in values) names.add(name);
    });
    return { ...filled, fieldNames: [...names] };
  });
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
