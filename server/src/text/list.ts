/** A list whose items may be made only when they are asked for. Any array is one. */
export interface List<Item> extends Iterable<Item> {
  readonly length: number;
  /** `index` is never negative. */
  at(index: number): Item | undefined;
  entries(): Iterable<[number, Item]>;
  slice(start?: number, end?: number): Item[];
}

/** Each item is made anew when it is asked for, and so takes no memory in between. */
export class LazyList<Item> implements List<Item> {
  constructor(
    readonly length: number,
    private readonly make: (index: number) => Item,
  ) {}

  at(index: number): Item | undefined {
    return index >= 0 && index < this.length ? this.make(index) : undefined;
  }

  slice(start = 0, end = this.length): Item[] {
    return Array.from({ length: Math.min(end, this.length) - start }, (_, index) =>
      this.make(start + index),
    );
  }

  *entries(): Iterable<[number, Item]> {
    for (let index = 0; index < this.length; index++) yield [index, this.make(index)];
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (let index = 0; index < this.length; index++) yield this.make(index);
  }
}

export function joinedLists<Item>(lists: readonly List<Item>[], fallback: Item): List<Item> {
  const [only, second] = lists;
  if (only && !second) return only;
  return new LazyList(
    lists.reduce((sum, { length }) => sum + length, 0),
    (index) => {
      let rest = index;
      for (const list of lists) {
        if (rest < list.length) return list.at(rest) ?? fallback;
        rest -= list.length;
      }
      return fallback;
    },
  );
}
