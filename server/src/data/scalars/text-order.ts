// Dates and amounts that are held as text, where the order of the characters is not that of the values.
import { dateReadings, hasShortYear } from './dates';
import { hasIsoForm } from './iso-dates';
import { readNumber, withoutCurrency } from './numbers';

interface Spelled {
  readonly type: 'date' | 'number';
  /** More than one for `03/04/2026` or `1,250`, and none for a date with no century. */
  readonly values: readonly (string | number | bigint)[];
}

/** No date or amount is longer, and a long text is not worth a search. */
const maxLength = 60;

/** The type to declare for a field with this text, before it is ordered. */
export function typeHiddenIn(text: string): Spelled['type'] | undefined {
  // Codes with leading zeros are in order as text, and so are ISO dates.
  return hasIsoForm(text) || /^0\d+$/.test(text) ? undefined : spelledBy(text)?.type;
}

/** Whether ordering two texts by their characters could give another answer than their values would. */
export function isMisordered(left: string, right: string): boolean {
  if (left === '' || right === '' || (hasIsoForm(left) && hasIsoForm(right))) return false;
  const [a, b] = [spelledBy(left), spelledBy(right)];
  if (a && a.type === b?.type) {
    const order = orderOf(left, right);
    const orders = a.values.flatMap((one) => b.values.map((other) => orderOf(one, other)));
    return orders.length === 0 || orders.some((each) => each !== order);
  }
  return isUnlike(left, a, right) || isUnlike(right, b, left);
}

/** A word is in no order with a number. An ISO date is in order with a year or a month, such as `2026-03`. */
function isUnlike(text: string, spelled: Spelled | undefined, other: string): boolean {
  if (spelled?.type !== 'date') return spelled !== undefined && !/\d/.test(other);
  return !hasIsoForm(text) || !/^\d{4}(?:-|$)/.test(other);
}

function spelledBy(text: string): Spelled | undefined {
  if (text.length > maxLength || !/\d/.test(text)) return undefined;
  if (hasIsoForm(text)) return { type: 'date', values: [text] };
  const amount = withoutCurrency(text);
  const numbers = [readNumber(amount, '.') ?? [], readNumber(amount, ',') ?? []].flat();
  if (numbers.length > 0) return { type: 'number', values: numbers };
  const dates = Object.values(dateReadings(text)).filter(Boolean);
  return dates.length > 0 || hasShortYear(text) ? { type: 'date', values: dates } : undefined;
}

function orderOf(a: Spelled['values'][number], b: Spelled['values'][number]): number {
  return Number(a > b) - Number(a < b);
}
