import { readRows } from '../../data/rows/read-rows';
import type { RowFormat, RowSet } from '../../data/rows/rows';
import { dataText } from '../../project/files';
import type { Reader } from '../../project/queries';
import type { FilePath } from '../../text/paths';

/** A file that cannot be read has no rows, and that as its one problem. */
export async function readDataFile(
  reader: Reader,
  path: FilePath,
  format: RowFormat,
): Promise<RowSet> {
  const { source, fault } = await reader.get(dataText, path);
  return fault
    ? { source, rows: [], offsets: [], rejected: [], problems: [fault] }
    : readRows(source, format, reader);
}
