import { readRows } from '../../data/rows/read-rows';
import type { RowFormat, RowSet } from '../../data/rows/rows';
import { dataText } from '../../project/files';
import type { QueryContext } from '../../project/queries';
import type { FilePath } from '../../text/paths';

/** A file that cannot be read has no rows, and that as its one problem. */
export async function readDataFile(
  queries: QueryContext,
  path: FilePath,
  format: RowFormat,
): Promise<RowSet> {
  const { source, error } = await queries.get(dataText, path);
  return error
    ? { source, rows: [], offsets: [], rejected: [], diagnostics: [error] }
    : readRows(source, format, queries);
}
