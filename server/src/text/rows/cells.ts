// A CSV cell's text to a value. What could be read in two ways is never guessed.
import { parseJson } from '../json/parse';
import { valueOf } from '../json/tree';
import { kindOf, numberFrom, type JsonValue } from '../value';
import { looksNumeric, readNumber, type DecimalMark } from './numbers';
import type { ColumnType } from './rows';

export class CellFault {
  /** `reason` continues a sentence that starts with the cell. */
  constructor(readonly reason: string) {}
}

const trueWords = new Set(['true', 'yes', 'y', 't', '1']);
const falseWords = new Set(['false', 'no', 'n', 'f', '0']);
const isoDate = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d.*)?$/;

/** `cells` is the whole column, without its empty cells. */
export function guessColumnType(cells: readonly string[]): ColumnType {
  if (cells.length === 0) return 'string';
  // A column of nothing but "no" may as well be Norwegian.
  const areAnswers = cells.every((cell) => /^(?:true|false|yes|no)$/i.test(cell));
  if (areAnswers && cells.some((cell) => cell.toLowerCase() !== 'no')) return 'boolean';
  return cells.every(looksNumeric) ? 'number' : 'string';
}

/** `mark` is unknown when nothing in the file shows it. */
export function readCell(
  cell: string,
  type: ColumnType,
  mark: DecimalMark | undefined,
): JsonValue | CellFault {
  switch (type) {
    case 'string':
      return cell;
    case 'boolean':
      return readBoolean(cell);
    case 'integer':
    case 'number':
      return readNumeric(cell, type, mark);
    case 'date':
      return isoDate.test(cell)
        ? cell
        : new CellFault('is not an ISO 8601 date. Write it as YYYY-MM-DD.');
    case 'any':
      return (
        embeddedJson(cell, 'object') ??
        embeddedJson(cell, 'array') ??
        (/^[1-9]\d*$/.test(cell) ? numberFrom(cell) : cell)
      );
    case 'list':
      return embeddedJson(cell, 'array') ?? splitList(cell);
    case 'object':
      return embeddedJson(cell, 'object') ?? new CellFault('is not a JSON object.');
  }
}

function readBoolean(cell: string): boolean | CellFault {
  const word = cell.toLowerCase();
  if (trueWords.has(word) || falseWords.has(word)) return trueWords.has(word);
  return new CellFault('is not a boolean. Write true or false.');
}

function readNumeric(
  cell: string,
  type: 'integer' | 'number',
  mark: DecimalMark | undefined,
): number | bigint | CellFault {
  // Most cells are this simple, and a large file has millions.
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const [withPoint, withComma] = [readNumber(cell, '.'), readNumber(cell, ',')];
  const isAmbiguous = withPoint !== undefined && withComma !== undefined && withPoint !== withComma;
  if (isAmbiguous && !mark) {
    const [whole, decimal] = [cell.replace(/[.,]/, ''), `${cell.replace(',', '.')}0`];
    return new CellFault(`could be ${whole} or ${decimal}. Write one of those.`);
  }
  const value = isAmbiguous && mark === ',' ? withComma : (withPoint ?? withComma);
  if (value === undefined) return new CellFault('is not a number. Write it like 1234 or 12.5.');
  return type === 'integer' && kindOf(value) !== 'integer'
    ? new CellFault('is not a whole number.')
    : value;
}

function splitList(cell: string): string[] {
  return cell
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function embeddedJson(cell: string, type: 'array' | 'object'): JsonValue | undefined {
  if (!/^[[{]/.test(cell)) return undefined;
  const { root, problems } = parseJson(cell);
  return problems.length === 0 && root.type === type ? valueOf(root) : undefined;
}

/** Safe with any delimiter. */
export function writeCell(text: string): string {
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
