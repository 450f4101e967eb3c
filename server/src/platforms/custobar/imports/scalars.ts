// Custobar converts a value to its field's type where it can, and refuses it otherwise.
import { isValid } from 'date-fns/isValid';
import { parseISO } from 'date-fns/parseISO';
import { writeBrief } from '../../../text/json/write';
import type { Rule } from '../../../text/problem';
import { onlyDateIn } from '../../../text/rows/dates';
import { hasThousandsPoint, markShownBy, readNumber } from '../../../text/rows/numbers';
import { isScalar, kindOf, numberIn, type JsonValue } from '../../../text/value';
import { quoted } from '../../../text/wording';
import { emailForm, isoDateForm } from '../../formats';
import { normalPhone } from '../identity';
import { codeNamed, codeNames, languageMeant } from './codes';
import { centsIn, formatCents } from './money';
import { importRules } from './rules';

export interface Conversion {
  readonly value: JsonValue;
  /** `reason` continues a sentence that starts with the field's name. */
  readonly fault?: { readonly rule: Rule; readonly reason: string; readonly instead?: JsonValue };
}

const converters = new Map<string, (value: JsonValue) => Conversion>([
  ['string', (value) => (isScalar(value) ? { value: String(value) } : refused(value, 'text'))],
  ['boolean', toBoolean],
  ['integer', (value) => toNumber(value, 'a whole number', ['integer'])],
  ['number', (value) => toNumber(value, 'a number', ['integer', 'decimal'])],
  ['money', toMoney],
  ['date', toDate],
  ['datetime', toDate],
  ['day_of_year', toDayOfYear],
  ['email', toEmail],
  ['phone_number', toPhoneNumber],
  ['language_code', toLanguage],
  ['country_code', toCountry],
]);

/** Real codes that are nearly always the country's, written for its language. */
const lookAlikes = new Map([
  ['se', 'sv'],
  ['ee', 'et'],
]);

export function convertScalar(type: string, value: JsonValue): Conversion {
  return converters.get(type)?.(value) ?? { value };
}

export function refused(value: JsonValue, expected: string, instead?: JsonValue): Conversion {
  const reason = `must be ${expected}, not ${writeBrief(value, 40)}.`;
  return { value, fault: { rule: importRules.invalidField, reason, instead } };
}

function doubted(value: JsonValue, reason: string, instead?: JsonValue): Conversion {
  return { value, fault: { rule: importRules.doubtfulValue, reason, instead } };
}

function toBoolean(value: JsonValue): Conversion {
  if (typeof value === 'boolean') return { value };
  const word = isScalar(value) ? String(value).toLowerCase() : '';
  if (['true', '1'].includes(word)) return { value: true };
  if (['false', '0'].includes(word)) return { value: false };
  return refused(value, 'true or false', ['yes', 'no'].includes(word) ? word === 'yes' : undefined);
}

function toNumber(value: JsonValue, expected: string, kinds: readonly string[]): Conversion {
  if (typeof value === 'string' && hasThousandsPoint(value) && !kinds.includes('decimal')) {
    return refused(value, `${expected} with no point`, Number(value.replace('.', '')));
  }
  const number = typeof value === 'string' ? (numberIn(value) ?? value) : value;
  if (kinds.includes(kindOf(number))) return { value: number };
  const meant =
    typeof value === 'string' ? readNumber(value, markShownBy(value) ?? '.') : undefined;
  const isClear = meant !== undefined && typeof value === 'string' && !/^\d+,\d{3}$/.test(value);
  return refused(value, expected, isClear && kinds.includes(kindOf(meant)) ? meant : undefined);
}

function toMoney(value: JsonValue): Conversion {
  const text = isScalar(value) ? String(value) : '';
  const cents = /^-?\d+$/.test(text) ? numberIn(text) : undefined;
  if (cents !== undefined) {
    return cents < 0 ? doubted(cents, 'is negative.') : { value: cents };
  }
  const instead = centsIn(text);
  const advice =
    instead === undefined ? 'Use digits only.' : `Write ${instead} for ${formatCents(instead)}.`;
  const reason = `must be in whole cents, not ${writeBrief(value, 40)}. ${advice}`;
  return { value, fault: { rule: importRules.notCents, reason, instead } };
}

function toDate(value: JsonValue): Conversion {
  const text = typeof value === 'string' ? value : '';
  if (isIsoDate(text)) return { value };

  const expected = 'a real date in ISO 8601, such as 2026-03-14 or 2026-03-14T09:30:00Z';
  return refused(value, expected, onlyDateIn(text));
}

function isIsoDate(text: string): boolean {
  return isoDateForm.test(text) && isValid(parseISO(text));
}

function toDayOfYear(value: JsonValue): Conversion {
  const isDay =
    typeof value === 'string' && value[2] === '/' && isIsoDate(`2000-${value.replace('/', '-')}`);
  return isDay ? { value } : refused(value, 'a month and day, such as 03/14');
}

function toEmail(value: JsonValue): Conversion {
  const isAddress = typeof value === 'string' && emailForm.test(value);
  return isAddress ? { value } : refused(value, 'an email address');
}

function toPhoneNumber(value: JsonValue): Conversion {
  const digits = typeof value === 'string' ? normalPhone(value) : '';
  if (/^\+[1-9]\d{5,14}$/.test(digits)) return { value };
  const instead = /^00[1-9]\d{5,14}$/.test(digits) ? `+${digits.slice(2)}` : undefined;
  return refused(value, 'in international form, such as +358401234567', instead);
}

function toLanguage(value: JsonValue): Conversion {
  const code = typeof value === 'string' ? value : '';
  const names = codeNames('language');
  if (!names.has(code)) {
    return refused(value, 'a two-letter language code in lower case', languageMeant(code));
  }
  const meant = lookAlikes.get(code);
  if (meant === undefined) return { value };
  const reason = `is ${quoted(code)}, which means ${names.get(code) ?? ''}. ${names.get(meant) ?? ''} is ${quoted(meant)}.`;
  return doubted(value, reason, meant);
}

function toCountry(value: JsonValue): Conversion {
  const code = typeof value === 'string' ? value : '';
  return codeNames('region').has(code.toLowerCase())
    ? { value }
    : refused(value, 'a two-letter country code', codeNamed('region', code)?.toUpperCase());
}
