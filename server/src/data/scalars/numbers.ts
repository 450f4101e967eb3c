// Numbers in text: as programs write them, and as spreadsheets do (`1 234,5`, `1.2345E+03`).
import { isNumber, kindOf, numberFrom, type JsonValue } from '../../text/value';

export type DecimalMark = '.' | ',';

const forms = {
  '.': /^([-+\u2212]?(?:\d+|[1-9]\d{0,2}(?:[,\s'\u2019]\d{3})+|(?=\.\d)))(?:\.(\d+))?(E[-+]\d+)?$/i,
  ',': /^([-+\u2212]?(?:\d+|[1-9]\d{0,2}(?:[.\s'\u2019]\d{3})+|(?=,\d)))(?:,(\d+))?(E[-+]\d+)?$/i,
};

const notations = {
  /** `12`, `-0.5` */
  plain: /^-?\d+(?:\.\d+)?$/,
  /** Also `+12`, `.5` and `1e3`. */
  scientific: /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d\d?)?$/i,
};

export function numberIn(
  text: string,
  notation: keyof typeof notations = 'plain',
): number | bigint | undefined {
  return notations[notation].test(text) ? numberFrom(text.replace(/^\+/, '')) : undefined;
}

export interface StrictNumber {
  /** Absent when the platform would refuse it. */
  readonly value?: number | bigint;
  /** What a refused value must have meant, if that is clear. */
  readonly suggestion?: number | bigint;
  /** It was refused for a point that may separate thousands. */
  readonly hasThousandsPoint?: boolean;
}

/** For a value that a platform gets as it is, as a number or as text. */
export function readStrictNumber(
  given: JsonValue,
  { isWhole, notation }: { isWhole: boolean; notation: keyof typeof notations },
): StrictNumber {
  const fitting = (number: JsonValue | undefined): number | bigint | undefined =>
    number !== undefined && isNumber(number) && (!isWhole || kindOf(number) === 'integer')
      ? number
      : undefined;
  if (typeof given !== 'string') return { value: fitting(given) };
  if (isWhole && hasThousandsPoint(given)) {
    return { hasThousandsPoint: true, suggestion: Number(given.replace('.', '')) };
  }
  const value = fitting(numberIn(given, notation));
  if (value !== undefined) return { value };
  // `1,250` could be either.
  return /^\d+,\d{3}$/.test(given)
    ? {}
    : { suggestion: fitting(readNumber(given, markShownBy(given) ?? '.')) };
}

/** A spreadsheet's cell. */
export function readNumber(cell: string, mark: DecimalMark): number | bigint | undefined {
  const [, whole, fraction = '0', exponent = ''] = forms[mark].exec(cell) ?? [];
  return whole === undefined
    ? undefined
    : numberFrom(
        `${whole
          .replace('\u2212', '-')
          .replace(/[^-\d]/g, '')
          .replace(/^-?$/, '$&0')}.${fraction}${exponent}`,
      );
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
function hasThousandsPoint(text: string): boolean {
  return /^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text);
}

/** The mark of a cell that can be read in only one way. */
export function markShownBy(cell: string): DecimalMark | undefined {
  if (!cell.includes('.') && !cell.includes(',')) return undefined;
  const [point, comma] = [forms['.'].test(cell), forms[','].test(cell)];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

const currency = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč`;
const currencyAtEnds = new RegExp(
  String.raw`(?<=^[-\u2212]?)(?:${currency})\s?(?=[-\d.,])|(?<=\d)\s?(?:${currency})$`,
  'u',
);
let currencyCodes: ReadonlySet<string> | undefined;

/** `19,90` for `19,90 €` and for `EUR 19,90`. A code such as `SKU12` stays as it is. */
export function withoutCurrency(cell: string): string {
  if (/^[\d.,]*$/.test(cell)) return cell;
  return cell.replace(currencyAtEnds, (sign) => {
    const code = /[A-Z]{3}/.exec(sign)?.[0];
    if (code === undefined) return '';
    return (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(code) ? '' : sign;
  });
}

/** `12.5` for `１２．５`, as Japanese and Chinese keyboards type it. */
export function withNarrowDigits(cell: string): string {
  return /[\uff10-\uff19]/.test(cell) ? cell.normalize('NFKC') : cell;
}

/** 1990 for 19.9. It moves the digits, since 19.9 × 100 is not 1990. Undefined for a part of a cent. */
export function inHundredths(amount: number | bigint): number | bigint | undefined {
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d\d?))?$/.exec(String(amount)) ?? [];
  return whole === undefined ? undefined : numberFrom(whole + fraction.padEnd(2, '0'));
}
