// The helpers that keep a long list from costing more than its length.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finderBy } from '../../server/src/text/memo';
import { changedSpan } from '../../server/src/text/span';
import { speller } from '../../server/src/text/spelling';
import { neverYield, sortYielding } from '../../server/src/text/yielder';
import { runs } from '../support/arbitraries';

test('a list that is sorted in pieces keeps equal items in their order', async () => {
  const items = Array.from({ length: 20_000 }, (_, index) => ({
    index,
    key: (index * 7_919) % 101,
  }));
  const byKey = (a: { key: number }, b: { key: number }) => a.key - b.key;
  expect(await sortYielding(items, neverYield, '', byKey)).toEqual(items.toSorted(byKey));
});

test('a finder gives what find and findLast give', () => {
  const keyOf = ({ key }: { key: number }) => key;
  const [first, last] = [finderBy(keyOf), finderBy(keyOf, 'last')];
  const list = fc.array(fc.record({ key: fc.nat(9) }), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(list, fc.nat(9), (items, wanted) => {
      expect(first(items, wanted)).toBe(items.find(({ key }) => key === wanted));
      expect(last(items, wanted)).toBe(items.findLast(({ key }) => key === wanted));
    }),
    runs(200),
  );
});

test('a speller stops searching past its budget, and keeps its earlier answers', () => {
  const nearestTo = speller(['colour', 'weight', ...Array.from({ length: 50_000 }, String)]);
  expect(['color', 'nothing', 'wieght', 'color'].map(nearestTo)).toEqual([
    'colour',
    undefined,
    undefined,
    'colour',
  ]);
});

test('the changed part of a long text is the shortest one', () => {
  const [head, tail] = ['ab'.repeat(1_500), 'cd'.repeat(1_500)];
  expect(changedSpan(`${head}xy${tail}`, `${head}z${tail}`)).toEqual({ start: 3_000, end: 3_002 });
  expect(changedSpan(head, `${head}ab`)).toEqual({ start: 3_000, end: 3_000 });
});
