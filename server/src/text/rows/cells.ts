// A CSV cell's text to a value. What could be read in two ways is never guessed.
import { parseJson } from '../json/parse';
import { valueOf } from '../json/tree';
import { numberFrom, type JsonValue } from '../value';
import type { ColumnType } from './rows';

export type CellReader = (cell: string) => JsonValue | CellFault;

export class CellFault {
  /** `reason` continues a sentence that starts with the cell. */
  constructor(readonly reason: string) {}
}

const trueWords = new Set(['true', 'yes', 'y', 't', '1']);
const falseWords = new Set(['false', 'no', 'n', 'f', '0']);
/** Leading zeros and a plus sign mean text: a postcode, a phone number. */
const plainInteger = /^(?:0|-?[1-9]\d*)$/;
const plainDecimal = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const commaDecimal = /^-?(?:0|[1-9]\d*)(?:,(?:\d{1,2}|\d{4,}))?$/;
const isoDate = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d.*)?$/;

/** `cells` is the whole column, without its empty cells. */
export function guessColumnType(cells: readonly string[]): ColumnType {
  if (cells.length === 0) return 'string';
  if (cells.every((cell) => /^(?:true|false)$/i.test(cell))) return 'boolean';
  if (cells.every((cell) => plainInteger.test(cell))) return 'integer';
  const isNumeric = [plainDecimal, commaDecimal].some((form) =>
    cells.every((cell) => form.test(cell)),
  );
  return isNumeric ? 'number' : 'string';
}

export function cellReader(type: ColumnType, cells: readonly string[]): CellReader {
  switch (type) {
    case 'string':
      return (cell) => cell;
    case 'boolean':
      return readBoolean;
    case 'integer':
    case 'number':
      return numberReader(type, cells);
    case 'date':
      return (cell) =>
        isoDate.test(cell)
          ? cell
          : new CellFault('is not an ISO 8601 date. Write it as YYYY-MM-DD.');
    case 'list':
      return (cell) => embeddedJson(cell, 'array') ?? splitList(cell);
    case 'object':
      return (cell) => embeddedJson(cell, 'object') ?? new CellFault('is not a JSON object.');
  }
}

function readBoolean(cell: string): boolean | CellFault {
  const word = cell.toLowerCase();
  if (trueWords.has(word) || falseWords.has(word)) return trueWords.has(word);
  return new CellFault('is not a boolean. Write true or false.');
}

function numberReader(type: 'integer' | 'number', cells: readonly string[]): CellReader {
  const hasDecimalComma = cells.some((cell) => /,(?:\d{1,2}|\d{4,})$|\.\d{3},\d+$/.test(cell));
  const form = hasDecimalComma
    ? /^([-+]?(?:\d+|\d{1,3}(?:[.\s']\d{3})+))(?:,(\d+))?$/
    : /^([-+]?(?:\d+|\d{1,3}(?:[,\s']\d{3})+))(?:\.(\d+))?$/;
  return (cell) => {
    if (!hasDecimalComma && /^-?\d{1,3},\d{3}$/.test(cell)) {
      return new CellFault(
        `could be ${cell.replace(',', '')} or ${cell.replace(',', '.')}. Write one of those.`,
      );
    }
    const [, whole, fraction] = form.exec(cell) ?? [];
    if (whole === undefined) return new CellFault('is not a number. Write it like 1234 or 12.5.');
    if (type === 'integer' && /[1-9]/.test(fraction ?? ''))
      return new CellFault('is not a whole number.');
    return numberFrom(`${whole.replace(/[^-\d]/g, '')}.${fraction ?? '0'}`);
  };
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
