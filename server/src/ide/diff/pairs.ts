// Lines up the rows of two versions.
import type { Yielder } from '../../text/yielder';

export interface Item<Value> {
  /** The same in both versions. Items that share one are paired in order. */
  readonly key: string;
  /** A second key, such as an email, for the items that `key` leaves without a partner. */
  readonly otherKey?: () => string | undefined;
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

/** The pairs are in the order of `after`, and the items that are gone come last. */
export async function pairsOf<Value>(
  before: Iterable<Item<Value>>,
  after: Iterable<Item<Value>>,
  yielder: Yielder,
): Promise<Pair<Value>[]> {
  const [unpaired, current] = [new Set<Item<Value>>(), new Map<Item<Value>, Value | undefined>()];
  const pairBy = async (
    keyOf: (item: Item<Value>) => string | undefined,
    earlier: Iterable<Item<Value>>,
    later: Iterable<Item<Value>>,
  ): Promise<void> => {
    const groups = new Map<string | undefined, { items: Item<Value>[]; pairedCount: number }>();
    for (const item of earlier) {
      unpaired.add(item);
      const key = keyOf(item);
      const group = groups.get(key);
      if (group) group.items.push(item);
      else if (key !== undefined) groups.set(key, { items: [item], pairedCount: 0 });
      if (yielder.shouldYield()) await yielder.yield(diffProgress);
    }
    for (const item of later) {
      const group = groups.get(keyOf(item));
      const partner = group?.items[group.pairedCount++];
      if (partner) unpaired.delete(partner);
      current.set(item, partner?.value);
      if (yielder.shouldYield()) await yielder.yield(diffProgress);
    }
  };
  await pairBy(({ key }) => key, before, after);
  const added = [...current.keys()].filter((item) => current.get(item) === undefined);
  if (added.length > 0 && unpaired.size > 0) {
    await pairBy((item) => item.otherKey?.(), [...unpaired], added);
  }
  return [
    ...[...current].map(([item, was]) => ({
      before: was,
      after: item.value,
      label: () => item.label(),
    })),
    ...[...unpaired].map((item) => ({ before: item.value, label: () => item.label() })),
  ];
}
