// The values that say which record a row is about.
import { getOwn, type JsonObject, type JsonValue } from '../text/value';

/** A field that finds the record of a row that has no id. */
export interface Fallback {
  readonly name: string;
  /** Undefined for a value that identifies nobody. */
  normalize?(value: string): string | undefined;
}

/** Ids arrive as strings from one system and as numbers from another. */
export function identifierIn(values: JsonObject, name: string): string | undefined {
  return asIdentifier(getOwn(values, name));
}

export function asIdentifier(value: JsonValue | undefined): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** What exports write where they have no value. */
const filler = /^(?:null|none|n\/a|#n\/a|\\n|-+|\?+)$/i;

export function keyIn(values: JsonObject, fallback: Fallback): string | undefined {
  return keyFrom(getOwn(values, fallback.name), fallback);
}

export function keyFrom(given: JsonValue | undefined, fallback: Fallback): string | undefined {
  const value = asIdentifier(given);
  if (value === undefined || filler.test(value)) return undefined;
  return fallback.normalize ? fallback.normalize(value) : value;
}
