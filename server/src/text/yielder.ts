/** Lets long work share the thread: `if (yielder.shouldYield()) await yielder.yield()` inside its loop. */
export interface Yielder {
  shouldYield(): boolean;
  /** Lets waiting requests run. Throws if nobody needs the result any more. */
  yield(progress?: Progress): Promise<void>;
}

/** For work that must not be interleaved with other work. */
export const neverYield: Yielder = { shouldYield: () => false, yield: () => Promise.resolve() };

export interface Progress {
  /** "Reading customers.csv". */
  readonly title: string;
  /** From 0 to 1, where it is known. */
  readonly share?: number;
}

export async function forEachYielding<Item extends NonNullable<unknown>>(
  items: ArrayLike<Item>,
  yielder: Yielder,
  title: string,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let done = visitUntilYield(items, 0, yielder, visit);
  while (done < items.length) {
    await yielder.yield({ title, share: done / items.length });
    done = visitUntilYield(items, done, yielder, visit);
  }
}

/** A loop runs faster outside an async function. */
function visitUntilYield<Item>(
  items: ArrayLike<Item>,
  start: number,
  yielder: Yielder,
  visit: (item: Item, index: number) => void,
): number {
  let index = start;
  for (let item = items[index]; item !== undefined; item = items[index]) {
    visit(item, index++);
    if (yielder.shouldYield()) break;
  }
  return index;
}
