// A Mautic instance in memory: the project's store, and what requests have added on top of it.
import type { Id, Index, Table } from '../../store/table';
import { writeLine } from '../../text/json/write';
import type { Pace } from '../../text/pace';
import { getOwn, type JsonObject, type JsonValue } from '../../text/value';
import { Contacts } from './contacts';
import { columnOf, itemOf, type Item } from './items';
import type { CustomObject } from './object';

export interface KnownObject extends CustomObject {
  readonly id: number;
  /** Of its definition. Absent for an object that a payload names while there are none. */
  readonly path?: string;
  /** Absent without a records file. Then any item may exist. */
  readonly items?: Table;
}

export interface OwnedItem extends Item {
  readonly object: KnownObject;
}

export type ItemDates = Readonly<Record<'dateAdded' | 'dateModified', string>>;

export interface Conditions {
  /** It has no objects but those given. A project may just not have defined its own yet. */
  readonly isComplete: boolean;
  /** In milliseconds since 1970. */
  readonly now: () => number;
}

/** The time is fixed, so that the same files always give the same response. */
const inPreview: Conditions = { isComplete: false, now: () => Date.UTC(2026, 0, 1, 12) };

export class Instance {
  readonly #items = new Map<Id, OwnedItem>();
  readonly #dates = new Map<Id, ItemDates>();
  /** The ids that each object and unique key has been written with. */
  readonly #idsByKey = new Map<string, Set<Id>>();
  readonly #startTime: string;
  readonly #assumedObjects: KnownObject[] = [];
  readonly #reservedIds = new Set<Id>();

  private constructor(
    readonly objects: readonly KnownObject[],
    private readonly uniqueIndexes: ReadonlyMap<KnownObject, Index>,
    readonly contacts: Contacts,
    private lastItemId: number,
    private readonly conditions: Conditions,
  ) {
    this.#startTime = this.#time();
  }

  static async over(
    objects: readonly KnownObject[],
    contacts: Table,
    pace: Pace,
    conditions = inPreview,
  ): Promise<Instance> {
    const indexes = new Map<KnownObject, Index>();
    for (const object of objects) {
      const key = object.fields.filter(({ isUnique }) => isUnique).map(columnOf);
      if (object.items && key.length > 0) indexes.set(object, await object.items.index(key, pace));
    }
    const lastItemId = Math.max(0, ...objects.map(({ items }) => items?.highestId ?? 0));
    return new Instance(
      objects,
      indexes,
      new Contacts(contacts, await contacts.index(['email'], pace)),
      lastItemId,
      conditions,
    );
  }

  /** While the project has no definitions, every object is taken to exist. */
  objectBy(id: Id | undefined, alias: string): KnownObject | undefined {
    const isWanted = (object: KnownObject): boolean =>
      id === undefined ? object.alias.toLowerCase() === alias.toLowerCase() : object.id === id;
    if (this.objects.length > 0 || this.conditions.isComplete) return this.objects.find(isWanted);
    if (!this.#assumedObjects.some(isWanted)) {
      const nextId = Math.max(0, ...this.#assumedObjects.map((object) => object.id)) + 1;
      this.#assumedObjects.push({
        id: Number(id ?? nextId),
        alias,
        name: alias,
        isPublished: true,
        fields: [],
      });
    }
    return this.#assumedObjects.find(isWanted);
  }

  /** Ids are shared by all objects, so the item may turn out to be another's. */
  itemById(id: Id, expected?: KnownObject): OwnedItem | undefined {
    const written = this.#items.get(id);
    if (written) return written;
    for (const object of expected ? [expected, ...this.objects] : this.objects) {
      const row = object.items?.get(id);
      if (row) return { ...itemOf(object, row), object };
    }
    return undefined;
  }

  /** The item with the same unique fields. `pending` are those of the request in progress. */
  itemLike(
    object: KnownObject,
    attributes: JsonObject,
    pending: Iterable<OwnedItem>,
  ): OwnedItem | undefined {
    const values = uniqueValues({ object, attributes });
    if (values.length === 0) return undefined;
    const key = keyOf({ object, attributes });
    const ids = [
      ...(this.#idsByKey.get(key) ?? []),
      ...(this.uniqueIndexes
        .get(object)?.(values)
        .map(({ id }) => id) ?? []),
    ];
    // Any of them may have been given other values since.
    return [...pending, ...ids.flatMap((id) => this.itemById(id, object) ?? [])].find(
      (item) => item.object === object && keyOf(item) === key,
    );
  }

  /** Keeps an id that a later item is sent with from being given to a new one. */
  reserveItemId(id: Id): void {
    if (!this.conditions.isComplete) this.#reservedIds.add(id);
  }

  /** An id that no item has, `pending` included. */
  freeItemId(pending: ReadonlyMap<Id, unknown>): number {
    let id = this.lastItemId + 1;
    while (pending.has(id) || this.#items.has(id) || this.#reservedIds.has(id)) id++;
    return id;
  }

  saveItems(items: readonly OwnedItem[]): void {
    const time = this.#time();
    for (const item of items) {
      const dateAdded = this.itemById(item.id) ? this.datesOf(item.id).dateAdded : time;
      this.#dates.set(item.id, { dateAdded, dateModified: time });
      this.#items.set(item.id, item);
      this.#idsByKey.set(
        keyOf(item),
        (this.#idsByKey.get(keyOf(item)) ?? new Set<Id>()).add(item.id),
      );
    }
    while (this.#items.has(this.lastItemId + 1)) this.lastItemId++;
  }

  datesOf(id: Id): ItemDates {
    return this.#dates.get(id) ?? { dateAdded: this.#startTime, dateModified: this.#startTime };
  }

  #time(): string {
    return new Date(this.conditions.now()).toISOString().replace(/\.\d+Z/, '+00:00');
  }
}

function uniqueValues({
  object,
  attributes,
}: Pick<OwnedItem, 'object' | 'attributes'>): JsonValue[] {
  return object.fields
    .filter(({ isUnique }) => isUnique)
    .map(({ alias }) => getOwn(attributes, alias) ?? null);
}

function keyOf(item: Pick<OwnedItem, 'object' | 'attributes'>): string {
  return writeLine([item.object.id, ...uniqueValues(item)]);
}
