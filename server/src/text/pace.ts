/** Lets long work share the thread: `if (pace.isDue()) await pace.pause()` inside its loop. */
export interface Pace {
  isDue(): boolean;
  /** Lets waiting requests run. Throws if nobody needs the result any more. */
  pause(progress?: Progress): Promise<void>;
}

/** For work that must not be interleaved with other work. */
export const unpaced: Pace = { isDue: () => false, pause: () => Promise.resolve() };

export interface Progress {
  /** "Reading customers.csv". */
  readonly title: string;
  /** From 0 to 1, where it is known. */
  readonly share?: number;
}

export async function forEachPaced<Item extends NonNullable<unknown>>(
  items: ArrayLike<Item>,
  pace: Pace,
  title: string,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let done = visitUntilDue(items, 0, pace, visit);
  while (done < items.length) {
    await pace.pause({ title, share: done / items.length });
    done = visitUntilDue(items, done, pace, visit);
  }
}

/** A loop runs faster outside an async function. */
function visitUntilDue<Item>(
  items: ArrayLike<Item>,
  start: number,
  pace: Pace,
  visit: (item: Item, index: number) => void,
): number {
  let index = start;
  for (let item = items[index]; item !== undefined; item = items[index]) {
    visit(item, index++);
    if (pace.isDue()) break;
  }
  return index;
}
