import { numberFrom } from '../../../../text/value';

/** "10.50" for 1050. */
export function formatCents(cents: number | bigint): string {
  const [, sign = '', digits = ''] = /^(-?)(.*)$/.exec(String(cents)) ?? [];
  const padded = digits.padStart(3, '0');
  return `${sign}${padded.slice(0, -2)}.${padded.slice(-2)}`;
}

/** 1050 for "10.5", "10,50" and "10.50 €". Worked on the digits, since 19.99 × 100 is not 1999. */
export function centsIn(amount: string): number | bigint | undefined {
  // "1 299" may be cents already.
  if (/^[-\d\s]+$/.test(amount)) return undefined;
  const [, whole, fraction = ''] =
    /^(-?\d+)(?:[.,](\d{1,2}))?$/.exec(amount.replace(/[\p{Sc}\s]|\b[A-Z]{3}\b/gu, '')) ?? [];
  return whole === undefined ? undefined : numberFrom(whole + fraction.padEnd(2, '0'));
}
