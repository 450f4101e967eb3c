import type { List } from './list';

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

export async function forIndexes(
  length: number,
  yielder: Yielder,
  title: string,
  visit: (index: number) => void,
): Promise<void> {
  let done = visitUntilYield(0, length, yielder, visit);
  while (done < length) {
    await yielder.yield({ title, share: done / length });
    done = visitUntilYield(done, length, yielder, visit);
  }
}

/** A loop runs faster outside an async function. */
function visitUntilYield(
  start: number,
  end: number,
  yielder: Yielder,
  visit: (index: number) => void,
): number {
  let index = start;
  while (index < end) {
    visit(index++);
    if (yielder.shouldYield()) break;
  }
  return index;
}

/** A typed array's `at` is slow, so loop over a long one with `forIndexes`. */
export function forEachYielding<Item extends NonNullable<unknown>>(
  items: Pick<List<Item>, 'length' | 'at'>,
  yielder: Yielder,
  title: string,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  return forIndexes(items.length, yielder, title, (index) => {
    const item = items.at(index);
    if (item !== undefined) visit(item, index);
  });
}

/** About a millisecond of the cheapest work on a row. */
const rowsPerRange = 8_192;

/** For work that costs less for each row than asking whether to yield does. */
export async function forRanges(
  length: number,
  yielder: Yielder,
  title: string,
  visit: (start: number, end: number) => void,
): Promise<void> {
  for (let start = 0; start < length; start += rowsPerRange) {
    visit(start, Math.min(start + rowsPerRange, length));
    if (yielder.shouldYield()) await yielder.yield({ title, share: start / length });
  }
}

const sortedAtOnce = 4_096;

/** Stable, as `toSorted` is. */
export async function sortYielding<Item extends NonNullable<unknown>>(
  items: readonly Item[],
  yielder: Yielder,
  title: string,
  compare: (a: Item, b: Item) => number,
): Promise<Item[]> {
  if (yielder.shouldYield()) await yielder.yield({ title });
  if (items.length <= sortedAtOnce) return items.toSorted(compare);
  const middle = items.length >> 1;
  const left = await sortYielding(items.slice(0, middle), yielder, title, compare);
  const right = await sortYielding(items.slice(middle), yielder, title, compare);
  const merged: Item[] = [];
  let [fromLeft, fromRight] = [0, 0];
  for (let [a, b] = [left[0], right[0]]; a !== undefined && b !== undefined;) {
    const isLeftFirst = compare(a, b) <= 0;
    merged.push(isLeftFirst ? a : b);
    if (isLeftFirst) a = left[++fromLeft];
    else b = right[++fromRight];
    if (yielder.shouldYield()) await yielder.yield({ title });
  }
  return merged.concat(left.slice(fromLeft), right.slice(fromRight));
}

export async function mapYielding<Item extends NonNullable<unknown>, Result>(
  items: Pick<List<Item>, 'length' | 'at'>,
  yielder: Yielder,
  title: string,
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results = Array<Result>(items.length);
  await forEachYielding(
    items,
    yielder,
    title,
    (item, index) => (results[index] = convert(item, index)),
  );
  return results;
}
