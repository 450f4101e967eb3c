// A CSV cell's text to a value. What could be read in two ways is never guessed.
import { parseJson } from '../../text/json/parse';
import { valueOf } from '../../text/json/tree';
import { writeLine } from '../../text/json/write';
import { kindOf, numberFrom, type JsonValue } from '../../text/value';
import { readBoolean } from '../scalars/booleans';
import { dateReadings, type DateOrder } from '../scalars/dates';
import { hasIsoForm } from '../scalars/iso-dates';
import { readNumber, type DecimalMark } from '../scalars/numbers';
import type { ColumnType } from './rows';

export class CellError {
  /** `reason` continues a sentence that starts with the cell. */
  constructor(
    readonly reason: string,
    /** The possible meanings, each in an unambiguous spelling. */
    readonly readings: readonly string[] = [],
  ) {}
}

/** How a column writes its values. Each is unknown when nothing in the file shows it. */
export interface Spelling {
  readonly type: ColumnType;
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly isExact?: boolean;
}

export function readCell(
  cell: string,
  { type, decimalMark, dateOrder, isExact }: Spelling,
): JsonValue | CellError {
  switch (type) {
    case 'string':
      return cell;
    case 'boolean':
      return (
        readBoolean(cell, 'letters') ?? new CellError('is not a boolean. Write true or false.')
      );
    case 'integer':
    case 'number':
      return readNumeric(cell, type, decimalMark);
    case 'date':
    case 'datetime':
      return readDate(cell, type, dateOrder);
    case 'any':
      return (
        embeddedJson(cell, /^[[{]/, isExact) ?? (/^[1-9]\d*$/.test(cell) ? numberFrom(cell) : cell)
      );
    case 'list':
      return embeddedJson(cell, /^\[/, isExact) ?? splitList(cell);
    case 'object':
      return embeddedJson(cell, /^\{/, isExact) ?? new CellError('is not a JSON object.');
  }
}

function readNumeric(
  cell: string,
  type: 'integer' | 'number',
  mark: DecimalMark | undefined,
): number | bigint | CellError {
  // Most cells are this simple, and a large file has millions.
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  if (type === 'number' && /^\d{1,12}\.\d\d?$/.test(cell)) return Number(cell);
  const [withPoint, withComma] = [readNumber(cell, '.'), readNumber(cell, ',')];
  const isAmbiguous = withPoint !== undefined && withComma !== undefined && withPoint !== withComma;
  if (isAmbiguous && !mark) {
    const [whole, decimal] = [cell.replace(/[.,]/, ''), `${cell.replace(',', '.')}0`];
    return new CellError(`could be ${whole} or ${decimal}. Write one of those.`, [whole, decimal]);
  }
  const value = isAmbiguous && mark === ',' ? withComma : (withPoint ?? withComma);
  if (value === undefined) return new CellError('is not a number. Write it like 1234 or 12.5.');
  return type === 'integer' && kindOf(value) !== 'integer'
    ? new CellError('is not a whole number.')
    : value;
}

function readDate(
  cell: string,
  type: 'date' | 'datetime',
  order: DateOrder | undefined,
): string | CellError {
  // A spreadsheet shows a day as its midnight.
  const tidy = (date: string): string =>
    type === 'date' ? date.replace(/[T ]00:00(?::00)?$/, '') : date;
  if (hasIsoForm(cell)) return tidy(cell);
  const readings = dateReadings(cell);
  const dates = [...new Set(Object.values(readings).filter(Boolean))].map(tidy);
  const date = dates.length > 1 ? order && readings[order] : dates[0];
  if (date !== undefined) return tidy(date);
  if (dates.length > 1) {
    return new CellError(
      `is ambiguous: it could be ${dates.join(' or ')}. Write one of those.`,
      dates,
    );
  }
  return new CellError(`${describeBadDate(cell)}. Write it as YYYY-MM-DD.`);
}

function describeBadDate(cell: string): string {
  if (/^\d\d?([-/.])\w+\1\d\d(?!\d)/.test(cell)) return 'is ambiguous: its year has no century';
  return /^\d{5}(?:[.,]\d+)?$/.test(cell)
    ? "looks like a spreadsheet's date serial number"
    : 'is not a real date';
}

function splitList(cell: string): string[] {
  return cell
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Mistakes that have a safe fix, such as curly quotes, do not turn JSON into text. */
function embeddedJson(
  cell: string,
  opener: RegExp,
  isExact = false,
): JsonValue | CellError | undefined {
  if (!opener.test(cell)) return undefined;
  const { root, diagnostics } = parseJson(cell);
  if (!diagnostics.every(({ fixes }) => fixes?.some(({ isSafe }) => isSafe))) return undefined;
  const [value, typo] = [valueOf(root), diagnostics[0]];
  return typo && isExact
    ? new CellError(`is not valid JSON. ${typo.message}`, [writeCell(writeLine(value))])
    : value;
}

/** Safe with any delimiter. */
export function writeCell(text: string): string {
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
