// Answers about an object that never changes, kept for as long as that object lives.

export function remembered<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/**
 * Keeps only finished results. Work that is cancelled for one caller must not fail the next, so two
 * callers that ask at the same time both do it.
 */
export class Results<Key, Value> {
  readonly #known = new Map<Key, Value>();

  async get(key: Key, compute: () => Promise<Value>): Promise<Value> {
    const value = this.#known.get(key) ?? (await compute());
    if (!this.#known.has(key)) this.#known.set(key, value);
    return this.#known.get(key) ?? value;
  }
}

/** A shorter list is searched faster than it is indexed. */
const indexedFrom = 16;

/** Like `find` by a key, for a list that is searched once for each of many rows or fields. */
export function finderBy<Item, Key>(
  keyOf: (item: Item) => Key,
  winner: 'first' | 'last' = 'first',
): (items: readonly Item[], key: Key) => Item | undefined {
  const indexOf = remembered((items: readonly Item[]) => {
    const inOrder = winner === 'last' ? items : items.toReversed();
    return new Map(inOrder.map((item) => [keyOf(item), item]));
  });
  return (items, key) => {
    if (items.length >= indexedFrom) return indexOf(items).get(key);
    const isWanted = (item: Item): boolean => keyOf(item) === key;
    return winner === 'last' ? items.findLast(isWanted) : items.find(isWanted);
  };
}
