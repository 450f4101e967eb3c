// Numbers as spreadsheets write them: `1234.5`, `1 234,5`, `1.2345E+03`.
import { numberFrom } from '../value';

export type DecimalMark = '.' | ',';

const forms = {
  '.': /^([-+\u2212]?(?:\d+|[1-9]\d{0,2}(?:[,\s'\u2019]\d{3})+))(?:\.(\d+))?(E[-+]\d+)?$/i,
  ',': /^([-+\u2212]?(?:\d+|[1-9]\d{0,2}(?:[.\s'\u2019]\d{3})+))(?:,(\d+))?(E[-+]\d+)?$/i,
};

export function readNumber(cell: string, mark: DecimalMark): number | bigint | undefined {
  const [, whole, fraction = '0', exponent = ''] = forms[mark].exec(cell) ?? [];
  return whole === undefined
    ? undefined
    : numberFrom(`${whole.replace('\u2212', '-').replace(/[^-\d]/g, '')}.${fraction}${exponent}`);
}

/** Leading zeros and a plus sign mean text: a postcode, a phone number. */
export function looksNumeric(cell: string): boolean {
  return !/^(?:\+|-?0\d)/.test(cell) && (forms['.'].test(cell) || forms[','].test(cell));
}

/** From twelve digits on, a spreadsheet writes an id or a barcode as `1.23457E+12`. */
export function isRounded(cell: string): boolean {
  return cell[cell.length - 3] === '+' && /^\d[.,]\d{1,5}E\+(?:1[1-9]|[2-9]\d)$/i.test(cell);
}

/** `25.000`, which is no whole number unless it means thousands. */
export function hasThousandsPoint(text: string): boolean {
  return /^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text);
}

/** The mark of a cell that can be read in only one way. */
export function markShownBy(cell: string): DecimalMark | undefined {
  if (!cell.includes('.') && !cell.includes(',')) return undefined;
  const [point, comma] = [forms['.'].test(cell), forms[','].test(cell)];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}
