import type { RowSet } from '../../data/rows/rows';
import type { JsonValue } from '../../text/value';

/** What the value of a field should have been, if it is a cell that its file could not read. */
export function expectedInPlaceOf(
  files: readonly RowSet[],
  field: string,
  value: JsonValue | undefined,
): string | undefined {
  if (typeof value !== 'string') return undefined;
  return files.map(({ unreadable }) => unreadable.get(field)).find((each) => each?.cells.has(value))
    ?.expected;
}
