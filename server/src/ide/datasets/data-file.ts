import type { RowFormat } from '../../data/rows/format';
import type { RowSet } from '../../data/rows/rows';
import type { ReadSettings } from '../../data/rows/settings';
import { dataText } from '../../project/data-text';
import type { QueryContext } from '../../project/queries';
import { sourceOf } from '../../project/sources';
import type { FilePath } from '../../text/paths';

/** A file that cannot be read has no rows, and that as its one problem. */
export async function readDataFile(
  queries: QueryContext,
  path: FilePath,
  format: RowFormat,
  settings?: ReadSettings,
): Promise<RowSet> {
  const { source, error } = await queries.get(dataText, path);
  settings ??= await queries.get(sourceOf, path);
  return error
    ? { source, settings, rows: [], offsets: [], rejected: [], guesses: [], diagnostics: [error] }
    : (await import('../../data/rows/read-rows')).readRows(source, format, queries, settings);
}
