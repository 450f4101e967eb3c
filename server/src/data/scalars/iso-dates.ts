// ISO 8601 dates and times, as every platform takes them.
import { isValid } from 'date-fns/isValid';
import { parseISO } from 'date-fns/parseISO';
import type { JsonValue } from '../../text/value';

/** `+02:00`, `+0200` or `+02`, as the source of a pattern. */
export const utcOffset = String.raw`[+-]\d\d(?::?\d\d)?`;

const form = new RegExp(
  String.raw`^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|${utcOffset})?)?$`,
);

export interface IsoDate {
  /** Milliseconds since 1970. A time with no zone is taken as UTC. */
  readonly instant: number;
  readonly hasTime: boolean;
  readonly hasZone: boolean;
}

/** Undefined for another form, and for a day or time that does not exist. */
export function readIsoDate(value: JsonValue): IsoDate | undefined {
  const [, day, time, zone] = (typeof value === 'string' && form.exec(value)) || [];
  if (day === undefined) return undefined;
  const date = parseISO(`${day}T${time ?? '00:00'}${zone ?? 'Z'}`);
  if (!isValid(date)) return undefined;
  return { instant: date.getTime(), hasTime: time !== undefined, hasZone: zone !== undefined };
}

/** Much faster than `readIsoDate`, since it does not ask whether the day exists. */
export function hasIsoForm(text: string): boolean {
  return form.test(text);
}
