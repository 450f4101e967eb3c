// What a kind of data file tells the reader about itself.
import type { Rule } from '../../text/diagnostic';
import type { DateOrder } from '../scalars/dates';

/**
 * What a file is for, which decides how far its cells are converted.
 *
 * - `test`: it stands in for a platform's data, and is never sent.
 * - `local`: it is the user's own input, and only its export is sent.
 * - `converted`: Rulelens converts its cells, and then sends its rows.
 * - `exact`: it is sent as it is, so the platform's rules check its cells unchanged.
 * - `upload`: the mock API has received it, so even a spreadsheet's text guard is a part of its cell.
 */
export type ReadMode = 'test' | 'local' | 'converted' | 'exact' | 'upload';

export function keepsCells(mode: ReadMode | undefined): boolean {
  return mode === 'exact' || mode === 'upload';
}

export interface RowFormat {
  readonly mode: ReadMode;
  /** The key that a JSON file usually has its list under. */
  readonly listKey?: string;
  /** A bare number in the list stands for a row with only this key. */
  readonly numberKey?: string;
  readonly columnTypes?: ReadonlyMap<string, ColumnType>;
  /** Asked first, for names that no list can hold, such as `stock.0.quantity`. */
  readonly typeOfColumn?: (name: string) => ColumnType | undefined;
  /** Fields by their labels, which a header may have in place of the name. */
  readonly labels?: ReadonlyMap<string, string>;
  /** The fields that say whether a person may be contacted. Several columns may be read as one. */
  readonly consentFields?: ReadonlyMap<string, Channel>;
  /** More names that show which line is the header. */
  readonly usualHeaders?: readonly string[];
  /** By header. The column is also read as that field, unless the file has the field itself. */
  readonly aliases?: ReadonlyMap<string, Alias>;

  /** For a cell that does not fit its declared type. An error rejects the row. */
  readonly badCellRule?: Rule;
}

/** What a consent is for. */
export type Channel = 'email' | 'sms' | 'other';

export interface Alias {
  readonly field: string;
  readonly type?: ColumnType;
  /** For dates that do not show their order. */
  readonly dateOrder?: DateOrder;
}

export type ColumnType =
  'string' | 'boolean' | 'integer' | 'number' | 'date' | 'datetime' | 'list' | 'object' | 'any';

export function declaredType(format: RowFormat, field: string): ColumnType | undefined {
  return format.typeOfColumn?.(field) ?? format.columnTypes?.get(field);
}

export function isTableFile(path: string): boolean {
  return /\.(?:[ct]sv|xlsx)$/i.test(path);
}

export function isWorkbookFile(path: string): boolean {
  return /\.xlsx$/i.test(path);
}

export function hasRowPerLine(path: string): boolean {
  return /\.(?:jsonl|ndjson)$/i.test(path);
}

/** "First Name" is the column `first_name`. */
export function foldName(name: string): string {
  return clean(name)
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}

const invisibleEnds =
  /^[\s\u200b-\u200f\u2060]+|(?<![\s\u200b-\u200f\u2060])[\s\u200b-\u200f\u2060]+$/g;

export function clean(cell: string): string {
  return /[\u0100-\uffff]/.test(cell) ? cell.replace(invisibleEnds, '').normalize() : cell.trim();
}
