// Records that imports update piece by piece. Each keeps its rows, so every value has an origin.
import { getOwn, type JsonObject } from '../text/value';
import type { Origin } from './table';

export interface Entry extends Origin {
  readonly values: JsonObject;
}

export interface History {
  /** Absent while the record is known only by a fallback. */
  id: string | undefined;
  readonly entries: [Entry, ...Entry[]];
}

/** A field that finds the record of a row that has no id. */
export interface Fallback {
  readonly name: string;
  /** Undefined for a value that identifies nobody. */
  normalize?(value: string): string | undefined;
}

export class Ledger {
  /** In the order that they first appeared. */
  readonly records: History[] = [];
  readonly #byId = new Map<string, History>();
  /** Built for the first row that has no id. Most files have none. */
  #indexes: readonly FallbackIndex[] | undefined;

  constructor(
    private readonly idName: string,
    private readonly fallbacks: readonly Fallback[],
    /** For ids that are unique only within this field's value, as the lines of an order are. */
    private readonly scopeName?: string,
  ) {}

  /** Gives the records that the row went to. A fallback that several share updates them all. */
  add(entry: Entry): readonly History[] {
    const own = keyIn(entry.values, { name: this.idName });
    const scope = own && this.scopeName && identifierIn(entry.values, this.scopeName);
    const id = scope ? `${scope}/${own}` : own;
    const known = id === undefined ? this.#withFallback(entry.values) : this.#withId(id, entry);
    for (const record of known) record.entries.push(entry);
    const records = known.length > 0 ? known : [this.#create(entry)];
    for (const record of records) {
      if (id !== undefined) this.#byId.set((record.id = id), record);
      for (const index of this.#indexes ?? []) index.update(record, entry.values);
    }
    return records;
  }

  get(id: string): History | undefined {
    return this.#byId.get(id);
  }

  /** By its id, or else by any fallback. */
  find(reference: string): History | undefined {
    return (
      this.get(reference) ??
      this.fallbacks.flatMap(({ name }) => this.#withFallback({ [name]: reference }))[0]
    );
  }

  #create(entry: Entry): History {
    const record: History = { id: undefined, entries: [entry] };
    this.records.push(record);
    return record;
  }

  /** A record that had no id yet takes the first one that it is given. */
  #withId(id: string, { values }: Entry): History[] {
    const record =
      this.get(id) ??
      (this.#indexes && this.#withFallback(values).find((each) => each.id === undefined));
    return record ? [record] : [];
  }

  /** A later fallback never finds a record that an earlier one shows to be another. */
  #withFallback(values: JsonObject): History[] {
    this.#indexes ??= this.fallbacks.map((fallback) => new FallbackIndex(fallback, this.records));
    for (const [position, index] of this.#indexes.entries()) {
      const earlier = this.#indexes.slice(0, position);
      const found = index
        .find(values)
        .filter((record) => !earlier.some((each) => each.differs(record, values)));
      if (found.length > 0) return found;
    }
    return [];
  }
}

/** Ids arrive as strings from one system and as numbers from another. */
export function identifierIn(values: JsonObject, name: string): string | undefined {
  const value = getOwn(values, name);
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** What exports write where they have no value. */
const filler = /^(?:null|none|n\/a|#n\/a|\\n|-+|\?+)$/i;

function keyIn(values: JsonObject, fallback: Fallback): string | undefined {
  const value = identifierIn(values, fallback.name);
  if (value === undefined || filler.test(value)) return undefined;
  return fallback.normalize ? fallback.normalize(value) : value;
}

class FallbackIndex {
  readonly #records = new Map<string | undefined, Set<History>>();
  readonly #keys = new Map<History, string | undefined>();

  constructor(
    private readonly fallback: Fallback,
    records: readonly History[],
  ) {
    for (const record of records) {
      for (const { values } of record.entries) this.update(record, values);
    }
  }

  find(values: JsonObject): History[] {
    return [...(this.#records.get(keyIn(values, this.fallback)) ?? [])];
  }

  differs(record: History, values: JsonObject): boolean {
    const [own, given] = [this.#keys.get(record), keyIn(values, this.fallback)];
    return own !== undefined && given !== undefined && own !== given;
  }

  update(record: History, values: JsonObject): void {
    if (!Object.hasOwn(values, this.fallback.name)) return;
    const key = keyIn(values, this.fallback);
    this.#records.get(this.#keys.get(record))?.delete(record);
    this.#keys.set(record, key);
    if (key === undefined) return;
    this.#records.set(key, (this.#records.get(key) ?? new Set<History>()).add(record));
  }
}
