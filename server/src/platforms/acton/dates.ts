// Act-On's date patterns. Its guide writes `dd-mm-yyyy hh:mm:ss`, so `mm` goes by its neighbours.
import { tz } from '@date-fns/tz';
import { format } from 'date-fns/format';
import { isValid } from 'date-fns/isValid';
import { parse } from 'date-fns/parse';
import { parseISO } from 'date-fns/parseISO';

const token = /'[^']*'|([A-Za-z])\1*|[^A-Za-z']+/g;
const isoForm = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const translated = new Map<string, string | undefined>();

/** In the tokens of date-fns. Nothing when it has a letter that we do not know, or no whole date. */
export function datePattern(written: string): string | undefined {
  if (!translated.has(written)) translated.set(written, translate(written));
  return translated.get(written);
}

/** Without a pattern, ISO 8601. */
export function readDate(
  text: string,
  pattern: string | undefined,
  zone = 'UTC',
): Date | undefined {
  const options = { in: tz(zone) };
  if (pattern === undefined && !isoForm.test(text)) return undefined;
  const date =
    pattern === undefined
      ? parseISO(text, options)
      : parse(text, pattern, new Date(2000, 0), options);
  // `yyyy` would take 26 for a year of antiquity.
  return isValid(date) && date.getFullYear() >= 1000 ? date : undefined;
}

export function writeDate(date: Date, pattern: string, zone = 'UTC'): string {
  return format(date, pattern, { in: tz(zone) });
}

export function writeDateTime(date: Date, zone?: string): string {
  const fraction = date.getMilliseconds() === 0 ? '' : '.SSS';
  return writeDate(date, `yyyy-MM-dd'T'HH:mm:ss${fraction}XXX`, zone);
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

function translate(written: string): string | undefined {
  const tokens = written.match(token) ?? [];
  const letters = tokens.filter((each) => /^[A-Za-z]/.test(each) && each !== 'T');
  const isTwelveHour = letters.some((each) => /^a$/i.test(each));
  let next = 0;
  const parts = tokens.map((each) => {
    if (each === 'T') return "'T'";
    if (!/^[A-Za-z]/.test(each)) return each;
    const [before = '', after = ''] = [letters[next - 1], letters[++next]];
    const isMinute = /^h/i.test(before) || /^s/i.test(after);
    return translateToken(each, { isMinute, isTwelveHour, isFraction: /^s/i.test(before) });
  });
  const units = parts.flatMap((part) => /^[A-Za-z]/.exec(part ?? '') ?? []);
  const isWhole = ['y', 'M', 'd'].every((unit) => units.includes(unit));
  const isSound =
    !parts.includes(undefined) &&
    new Set(units).size === units.length &&
    tokens.join('') === written;
  return isWhole && isSound ? parts.join('') : undefined;
}

function translateToken(
  written: string,
  context: { isMinute: boolean; isTwelveHour: boolean; isFraction: boolean },
): string | undefined {
  const as = (letter: string, longest = 2): string | undefined =>
    written.length <= longest ? letter.repeat(written.length) : undefined;
  switch (written[0]?.toLowerCase()) {
    case 'y':
      return as('y', 4);
    case 'm':
      return context.isMinute ? as('m') : as('M', 4);
    case 'd':
      return as('d');
    case 'e':
      return as('E', 4);
    case 'h':
      return as(context.isTwelveHour ? 'h' : 'H');
    case 's':
      return context.isFraction ? as('S', 9) : as('s');
    case 'a':
      return 'a';
    case 'x':
      return as('X', 3);
    case 'z':
      return 'XX';
    default:
      return undefined;
  }
}
