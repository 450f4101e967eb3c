// Lines up the rows of two versions.
import type { Yielder } from '../../text/yielder';

export interface Item<Value> {
  /** The same in both versions. Items that share one are paired in order. */
  readonly key: string;
  readonly value: Value;
  label(): string;
}

/** A value is absent where its version has no such item. */
export interface Pair<Value> {
  readonly before?: Value;
  readonly after?: Value;
  label(): string;
}

export const diffProgress = { title: 'Comparing the versions' };

export async function pairsOf<Value>(
  before: Iterable<Item<Value>>,
  after: Iterable<Item<Value>>,
  yielder: Yielder,
): Promise<Pair<Value>[]> {
  const earlier = new Map<string, { items: Item<Value>[]; pairedCount: number }>();
  for (const item of before) {
    const group = earlier.get(item.key);
    if (group) group.items.push(item);
    else earlier.set(item.key, { items: [item], pairedCount: 0 });
    if (yielder.shouldYield()) await yielder.yield(diffProgress);
  }
  const pairs: Pair<Value>[] = [];
  for (const item of after) {
    const group = earlier.get(item.key);
    pairs.push({
      before: group?.items[group.pairedCount++]?.value,
      after: item.value,
      label: () => item.label(),
    });
    if (yielder.shouldYield()) await yielder.yield(diffProgress);
  }
  for (const { items, pairedCount } of earlier.values()) {
    for (const item of items.slice(pairedCount)) {
      pairs.push({ before: item.value, label: () => item.label() });
    }
    if (yielder.shouldYield()) await yielder.yield(diffProgress);
  }
  return pairs;
}
