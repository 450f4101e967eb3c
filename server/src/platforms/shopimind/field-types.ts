import { isValid } from 'date-fns/isValid';
import { parseISO } from 'date-fns/parseISO';
import { onlyDateIn } from '../../text/rows/dates';
import type { ColumnType } from '../../text/rows/rows';
import { numberIn, type JsonValue } from '../../text/value';

export interface FieldType {
  readonly name: string;
  /** Fits "must be …". */
  readonly expected: string;
  readonly column: ColumnType;
  holds(value: JsonValue): boolean;
}

/** ShopiMind's overview names these two types, but its API calls them otherwise. */
export const typeAliases: ReadonlyMap<string, string> = new Map([
  ['string', 'text'],
  ['boolean', 'bool'],
]);

const types: readonly FieldType[] = [
  { name: 'text', expected: 'text', column: 'string', holds: isText },
  { name: 'longtext', expected: 'text', column: 'string', holds: isText },
  { name: 'number', expected: 'a number', column: 'number', holds: isFiniteNumber },
  { name: 'decimal', expected: 'a number', column: 'number', holds: isFiniteNumber },
  {
    name: 'bool',
    expected: 'true or false',
    column: 'boolean',
    holds: (value) => typeof value === 'boolean',
  },
  {
    name: 'date',
    expected: 'a real calendar date, as YYYY-MM-DD',
    column: 'date',
    holds: (value) => isText(value) && value.length === 10 && instantOf(value) !== undefined,
  },
  {
    name: 'datetime',
    expected: 'a real date and time, such as 2026-03-01T09:30:00Z',
    column: 'datetime',
    holds: (value) => instantOf(value) !== undefined,
  },
  {
    name: 'list',
    expected: 'a text or number, or a list of them',
    column: 'string',
    holds: (value) =>
      (Array.isArray(value) ? value : [value]).every((item) => isText(item) || isNumber(item)),
  },
  { name: 'json', expected: 'any JSON', column: 'any', holds: () => true },
  // No form is documented for a place, so none is refused.
  { name: 'geolocation', expected: 'a place', column: 'any', holds: () => true },
];

export function fieldTypeNamed(name: string): FieldType | undefined {
  return types.find((type) => type.name === (typeAliases.get(name) ?? name));
}

export function isNumber(value: JsonValue): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Milliseconds since 1970 for an ISO 8601 date or time. With no zone, it is in UTC. */
export function instantOf(value: JsonValue): number | undefined {
  const match =
    isText(value) &&
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:?\d\d)?)?$/.exec(value);
  if (!match) return undefined;
  const [, day = '', time = '00:00', zone = 'Z'] = match;
  const date = parseISO(`${day}T${time}${zone}`);
  return isValid(date) ? date.getTime() : undefined;
}

/** The same thing in the right type, where that is certain: `"64"` to `64`. */
export function convertedTo(type: FieldType, value: JsonValue): JsonValue | undefined {
  const candidates: JsonValue[] = [];
  if (isNumber(value)) candidates.push(String(value));
  // Leading zeros would be lost.
  if (isText(value) && !/^0\d/.test(value)) candidates.push(numberIn(value) ?? null);
  if (value === 'true' || value === 1) candidates.push(true);
  if (value === 'false' || value === 0) candidates.push(false);
  if (isText(value) && type.column.startsWith('date')) candidates.push(onlyDateIn(value) ?? null);
  return candidates.find((candidate) => candidate !== null && type.holds(candidate));
}

/** `1e999` is JSON, but no database holds it. */
function isFiniteNumber(value: JsonValue): boolean {
  return typeof value === 'bigint' || Number.isFinite(value);
}

function isText(value: JsonValue): value is string {
  return typeof value === 'string';
}
