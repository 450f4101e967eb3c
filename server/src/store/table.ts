// A typed table in memory. It knows no platform, and never writes to a file.
import type { Pace } from '../text/pace';
import type { SourceText } from '../text/source-text';
import { getOwn, numberIn, setOwn, type JsonObject, type JsonValue } from '../text/value';
import { keyOf, type Column } from './key';

export interface TableSchema {
  readonly columns: ReadonlyMap<string, Column>;
  /** Every row has an id under this name: its own, or the next free one. */
  readonly idColumn: string;
  /** Empty when no two rows are ever the same one. */
  readonly uniqueKey: readonly string[];
}

export type Id = number | bigint;

export interface Origin {
  readonly source: SourceText;
  readonly offset: number;
}

export interface Row extends Origin {
  readonly id: Id;
  readonly isIdAssigned: boolean;
  readonly values: JsonObject;
  /** Grows with every write, so the row stored last has the highest. */
  readonly sequence: number;
}

/** Gives the rows that have these values, the last stored last. */
export type Index = (values: readonly JsonValue[]) => readonly Row[];

export type Write =
  | {
      readonly row: Row;
      readonly replaced?: Row;
      readonly isSameKey: boolean;
      readonly conflict?: undefined;
    }
  /** Its id and its unique key do not name the same row. Nothing was written. */
  | { readonly conflict: Row };

export class Table {
  readonly #byId = new Map<Id, Row>();
  readonly #byKey = new Map<string, Row>();
  readonly #indexes = new Map<string, Index>();
  readonly #reservedIds = new Set<Id>();
  #nextId = 1;
  #sequence = 0;

  constructor(readonly schema: TableSchema) {}

  get size(): number {
    return this.#byId.size;
  }

  get highestId(): number {
    return this.#nextId - 1;
  }

  get(id: Id): Row | undefined {
    return this.#byId.get(id);
  }

  /** In the order that they were first stored. */
  rows(): Row[] {
    return [...this.#byId.values()];
  }

  first(count: number): Row[] {
    const rows: Row[] = [];
    for (const row of this.#byId.values()) {
      if (rows.length === count) break;
      rows.push(row);
    }
    return rows;
  }

  valueIn(row: Row, column: string): JsonValue {
    return column === this.schema.idColumn ? row.id : (getOwn(row.values, column) ?? null);
  }

  /** The row as a listing gives it, id first. */
  objectOf(row: Row): JsonObject {
    const id = { [this.schema.idColumn]: row.id };
    return { ...id, ...row.values, ...id };
  }

  /** Keeps an id that a later row carries from being given to an earlier one. */
  reserveIdOf(values: JsonObject): void {
    const typed = getOwn(values, this.schema.idColumn);
    const id = typeof typed === 'string' ? numberIn(typed) : this.#idIn(values);
    if (id !== undefined) this.#reservedIds.add(id);
  }

  /** Updates the row with this unique key or id, or inserts one. `keepsRest`: of the old values. */
  upsert(values: JsonObject, { source, offset }: Origin, keepsRest = true): Write {
    const givenId = this.#idIn(values);
    const withId = givenId === undefined ? undefined : this.#byId.get(givenId);
    const candidate =
      withId && keepsRest ? { ...withId.values, ...values } : this.#withDefaults(values);
    const key = this.#keyIn(candidate);
    const withKey = this.#rowWithKey(key);
    // An id that was only assigned gives way to the real one.
    const isOtherRow = withKey && givenId !== undefined && withKey !== withId;
    if (isOtherRow && (withId || !withKey.isIdAssigned)) return { conflict: withKey };

    const replaced = withId ?? withKey;
    const id = givenId ?? replaced?.id ?? this.#freeId();
    const row: Row = {
      id,
      isIdAssigned: givenId === undefined && (replaced?.isIdAssigned ?? true),
      values: replaced && keepsRest ? { ...replaced.values, ...values } : candidate,
      sequence: this.#sequence++,
      source,
      offset,
    };
    if (replaced) this.#forgetKeyOf(replaced);
    if (replaced && replaced.id !== id) this.#byId.delete(replaced.id);
    this.#byId.set(id, row);
    if (key !== undefined) this.#byKey.set(key, row);
    if (typeof id === 'number') this.#nextId = Math.max(this.#nextId, id + 1);
    this.#forgetIndexes();
    return { row, replaced, isSameKey: withKey !== undefined };
  }

  /** Whether `values` has what `delete` needs: an id, or all of the unique key. */
  identifies(values: JsonObject): boolean {
    return (
      this.#idIn(values) !== undefined || this.#keyIn(this.#withDefaults(values)) !== undefined
    );
  }

  delete(values: JsonObject): Row | undefined {
    const id = this.#idIn(values);
    const row =
      id === undefined
        ? this.#rowWithKey(this.#keyIn(this.#withDefaults(values)))
        : this.#byId.get(id);
    if (!row) return undefined;
    this.#byId.delete(row.id);
    this.#forgetKeyOf(row);
    this.#forgetIndexes();
    return row;
  }

  /** Ids are not used again, as in a database. */
  clear(): void {
    this.#byId.clear();
    this.#byKey.clear();
    this.#forgetIndexes();
  }

  /** A hash index, built on first use. The unique key's is there already. */
  async index(columns: readonly string[], pace: Pace): Promise<Index> {
    const name = JSON.stringify(columns);
    const index =
      this.#indexes.get(name) ??
      this.#uniqueIndex(columns) ??
      (await this.#buildIndex(columns, pace));
    this.#indexes.set(name, index);
    return index;
  }

  #uniqueIndex(columns: readonly string[]): Index | undefined {
    const { uniqueKey } = this.schema;
    const positions = uniqueKey.map((column) => columns.indexOf(column));
    if (columns.length !== uniqueKey.length || positions.includes(-1)) return undefined;
    return (values) => {
      const row = this.#rowWithKey(
        this.#keyOf(
          uniqueKey,
          positions.map((at) => values[at] ?? null),
        ),
      );
      return row ? [row] : [];
    };
  }

  async #buildIndex(columns: readonly string[], pace: Pace): Promise<Index> {
    const groups = new Map<string | undefined, Row[]>();
    for (const row of this.rows().sort((a, b) => a.sequence - b.sequence)) {
      const key = this.#keyOf(
        columns,
        columns.map((column) => this.valueIn(row, column)),
      );
      const group = groups.get(key);
      if (group) group.push(row);
      else groups.set(key, [row]);
      if (pace.isDue()) await pace.pause();
    }
    // Null equals nothing, not even null.
    groups.delete(undefined);
    return (values) => groups.get(this.#keyOf(columns, values)) ?? [];
  }

  #rowWithKey(key: string | undefined): Row | undefined {
    return key === undefined ? undefined : this.#byKey.get(key);
  }

  #forgetKeyOf({ values }: Row): void {
    const key = this.#keyIn(values);
    if (key !== undefined) this.#byKey.delete(key);
  }

  #forgetIndexes(): void {
    if (this.#indexes.size > 0) this.#indexes.clear();
  }

  #keyIn(values: JsonObject): string | undefined {
    const { uniqueKey } = this.schema;
    return this.#keyOf(
      uniqueKey,
      uniqueKey.map((column) => getOwn(values, column) ?? null),
    );
  }

  #keyOf(columns: readonly string[], values: readonly JsonValue[]): string | undefined {
    return keyOf(
      values,
      columns.map((column) => this.schema.columns.get(column)),
    );
  }

  #idIn(values: JsonObject): Id | undefined {
    const id = getOwn(values, this.schema.idColumn);
    return typeof id === 'bigint' || (typeof id === 'number' && Number.isSafeInteger(id))
      ? id
      : undefined;
  }

  #freeId(): number {
    while (this.#reservedIds.has(this.#nextId)) this.#nextId++;
    return this.#nextId;
  }

  #withDefaults(values: JsonObject): JsonObject {
    let filled = values;
    for (const [name, column] of this.schema.columns) {
      if (column.default === undefined || Object.hasOwn(values, name)) continue;
      if (filled === values) filled = { ...values };
      setOwn(filled, name, column.default);
    }
    return filled;
  }
}
