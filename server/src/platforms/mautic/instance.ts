// A Mautic instance in memory: the project's store, and what requests have added on top of it.
import type { Id, Index, Table } from '../../store/table';
import { writeLine } from '../../text/json/write';
import type { Pace } from '../../text/pace';
import { getOwn, type JsonObject, type JsonValue } from '../../text/value';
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

export interface Contact {
  readonly id: Id;
  readonly fields: JsonObject;
  readonly itemIds: ReadonlySet<Id>;
}

export class Instance {
  readonly #items = new Map<Id, OwnedItem>();
  readonly #contacts = new Map<string, Contact>();
  readonly #assumedObjects: KnownObject[] = [];
  readonly #reservedIds = new Set<Id>();

  private constructor(
    readonly objects: readonly KnownObject[],
    private readonly uniqueIndexes: ReadonlyMap<KnownObject, Index>,
    private readonly contactsByEmail: Index,
    private readonly lastItemId: number,
    private lastContactId: number,
  ) {}

  static async over(
    objects: readonly KnownObject[],
    contacts: Table,
    pace: Pace,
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
      await contacts.index(['email'], pace),
      lastItemId,
      contacts.highestId,
    );
  }

  /** While the project has no definitions, every object is taken to exist. */
  objectBy(id: Id | undefined, alias: string): KnownObject | undefined {
    const isWanted = (object: KnownObject): boolean =>
      id === undefined ? object.alias.toLowerCase() === alias.toLowerCase() : object.id === id;
    if (this.objects.length > 0) return this.objects.find(isWanted);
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
    const unique = object.fields.filter(({ isUnique }) => isUnique);
    if (unique.length === 0) return undefined;
    const keyIn = (values: JsonObject): JsonValue[] =>
      unique.map(({ alias }) => getOwn(values, alias) ?? null);
    const key = writeLine(keyIn(attributes));
    const stored =
      this.uniqueIndexes
        .get(object)?.(keyIn(attributes))
        .flatMap(({ id }) => this.itemById(id, object) ?? []) ?? [];
    return [...pending, ...this.#items.values(), ...stored].find(
      (item) => item.object === object && writeLine(keyIn(item.attributes)) === key,
    );
  }

  /** Keeps an id that a later item is sent with from being given to a new one. */
  reserveItemId(id: Id): void {
    this.#reservedIds.add(id);
  }

  /** An id that no item has, `pending` included. */
  freeItemId(pending: ReadonlyMap<Id, unknown>): number {
    let id = this.lastItemId + 1;
    while (pending.has(id) || this.#items.has(id) || this.#reservedIds.has(id)) id++;
    return id;
  }

  /** Saves a contact, found by its email, with its items. Links are only ever added. */
  save(fields: JsonObject, items: readonly OwnedItem[]): { contact: Contact; isNew: boolean } {
    for (const item of items) this.#items.set(item.id, item);
    const email = typeof fields.email === 'string' ? fields.email.trim().toLowerCase() : '';
    const row = email === '' ? undefined : this.contactsByEmail([email]).at(-1);
    const before =
      this.#contacts.get(email) ??
      (row && { id: row.id, fields: row.values, itemIds: new Set<Id>() });
    const contact = {
      id: before?.id ?? ++this.lastContactId,
      fields: { ...before?.fields, ...fields },
      itemIds: new Set([...(before?.itemIds ?? []), ...items.map(({ id }) => id)]),
    };
    if (email !== '') this.#contacts.set(email, contact);
    return { contact, isNew: !before };
  }
}
