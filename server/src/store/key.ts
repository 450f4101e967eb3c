import { writeLine } from '../text/json/write';
import type { ColumnType } from '../text/rows/rows';
import { numberIn, type JsonValue } from '../text/value';

export interface Column {
  readonly type: ColumnType;
  readonly ignoresCase?: boolean;
  /** For a new row that has no such key. */
  readonly default?: JsonValue;
}

/**
 * The hash key of some values, each read as its column's type: one system's `12` is another's
 * `"12"`. Nothing when there are none, or one is null.
 */
export function keyOf(
  values: readonly JsonValue[],
  columns: readonly (Column | undefined)[],
): string | undefined {
  if (values.length === 0 || values.includes(null)) return undefined;
  // The length keeps ("a", "bc") apart from ("ab", "c").
  return values
    .map((value, index) => textOf(value, columns[index]))
    .map((text) => `${text.length}:${text}`)
    .join('');
}

function textOf(value: JsonValue, column: Column | undefined): string {
  if (typeof value !== 'string') {
    return typeof value === 'object' ? writeLine(value) : String(value);
  }
  const number =
    column?.type === 'integer' || column?.type === 'number' ? numberIn(value) : undefined;
  if (number !== undefined) return String(number);
  return column?.ignoresCase ? value.toLowerCase() : value;
}
