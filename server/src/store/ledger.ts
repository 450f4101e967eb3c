// Records that imports update piece by piece. Each keeps its rows, so every value has an origin.
import type { JsonObject } from '../text/value';
import { FallbackIndex } from './fallback-index';
import { identifierIn, keyIn, type Fallback } from './identifiers';
import type { Origin } from './table';

export interface Entry extends Origin {
  readonly values: JsonObject;
}

export interface History {
  /** Absent while the record is known only by a fallback. */
  id: string | undefined;
  readonly entries: [Entry, ...Entry[]];
}

export class Ledger {
  /** In the order that they first appeared. */
  readonly records: History[] = [];
  readonly #byId = new Map<string, History>();
  /** Built for the first row that has no id. Most files have none. */
  #index: FallbackIndex<History> | undefined;

  constructor(
    readonly idName: string,
    readonly fallbacks: readonly Fallback[],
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
      this.#index?.update(record, entry.values);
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
    const record = this.get(id) ?? this.#index?.findWithoutId(values);
    return record ? [record] : [];
  }

  #withFallback(values: JsonObject): readonly History[] {
    if (!this.#index) {
      this.#index = new FallbackIndex(this.fallbacks);
      for (const record of this.records) {
        for (const entry of record.entries) this.#index.update(record, entry.values);
      }
    }
    return this.#index.find(values);
  }
}
