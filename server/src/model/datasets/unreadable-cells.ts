// Finds the cells that their files could not read, in rows that may have been merged since.
import type { ColumnType } from '../../data/rows/format';
import type { RowSet } from '../../data/rows/rows';
import { withUnreadable } from '../../text/unreadable';
import { getOwn, type JsonObject, type JsonValue } from '../../text/value';
import { mapYielding, type Yielder } from '../../text/yielder';

const expectedWords: Partial<Record<ColumnType, string>> = {
  boolean: 'yes or no',
  integer: 'a whole number',
  number: 'a number',
  date: 'a date',
  datetime: 'a date',
};

/** What the value of a field should have been, if it is a cell that could not be read. */
export function expectedInPlaceOf(
  files: readonly RowSet[],
  field: string,
  value: JsonValue | undefined,
): string | undefined {
  if (typeof value !== 'string') return undefined;
  const type = files
    .map(({ unreadable }) => unreadable.get(field))
    .find((each) => each?.cells.has(value))?.type;
  return type && (expectedWords[type] ?? 'JSON');
}

export async function withUnreadableMarked(
  rows: readonly JsonObject[],
  files: readonly RowSet[],
  yielder: Yielder,
): Promise<readonly JsonObject[]> {
  const fields = [...new Set(files.flatMap(({ unreadable }) => [...unreadable.keys()]))];
  if (fields.length === 0) return rows;
  return mapYielding(rows, yielder, 'Reading rows', (row) => {
    const found = fields.flatMap((field) => {
      const expected = expectedInPlaceOf(files, field, getOwn(row, field));
      return expected === undefined ? [] : [[field, expected] as const];
    });
    return found.length > 0 ? withUnreadable(row, new Map(found)) : row;
  });
}
