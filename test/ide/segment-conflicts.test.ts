import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Range } from 'vscode-languageserver';
import { conflictAmong } from '../../server/src/ide/segments/conflicts';
import { operators } from '../../server/src/model/segments/operators';
import { runs } from '../support/arbitraries';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { shop, shopFiles, withShop } from '../support/shopimind';

const segmentOf = (field: string, conditions: unknown[][], more = {}) => ({
  filters: conditions.map(([operator, ...values]) => ({ field, operator, values })),
  ...more,
});
const codesOf = async (segment: object) => {
  const contacts = shop['contacts.json'].map((contact) => ({ ...contact, tags: ['a'], age: 30 }));
  const found = await project(
    shopFiles({ 'a.segment.json': segment, 'contacts.json': contacts }),
  ).diagnostics();
  return found.map(({ code }) => code);
};

test.each([
  [
    'contact.first_name',
    [
      ['EQUALS', 'Ana'],
      ['EQUALS', 'Ben'],
    ],
  ],
  [
    'contact.first_name',
    [
      ['IN', 'Ana', 'Ben'],
      ['NOT_EQUALS', 'Ana'],
      ['STARTS_WITH', 'A'],
    ],
  ],
  [
    'contact.email',
    [
      ['ENDS_WITH', '.fi'],
      ['ENDS_WITH', '.se'],
    ],
  ],
  [
    'contact.age',
    [
      ['GREATER_THAN', 40],
      ['LESS_THAN_OR_EQUAL_TO', 40],
    ],
  ],
  [
    'contact.tags',
    [
      ['CONTAINS', 'a'],
      ['NOT_CONTAINS', 'a'],
    ],
  ],
  [
    'Member.since',
    [
      ['GREATER_THAN', '2026-02-01'],
      ['BETWEEN', '2025-01-01', '2025-12-31'],
    ],
  ],
  [
    'Member.tier.title',
    [
      ['EQUALS', 'Gold'],
      ['EQUALS', 'Silver'],
    ],
  ],
])('%s cannot pass %j', async (field, conditions) => {
  expect(await codesOf(segmentOf(field, conditions))).toEqual(['never-matches']);
});

test.each([
  [
    'contact.tags',
    [
      ['EQUALS', 'a'],
      ['EQUALS', 'b'],
    ],
    {},
  ],
  [
    'contact.age',
    [
      ['GREATER_THAN', 40],
      ['LESS_THAN', 41],
    ],
    {},
  ],
  [
    'contact.email',
    [
      ['CONTAINS', 'a'],
      ['CONTAINS', 'b'],
    ],
    {},
  ],
  [
    'Member.tier_id',
    [
      ['EQUALS', 7],
      ['EQUALS', 8],
    ],
    { atLeast: 0 },
  ],
])('%s can pass %j', async (field, conditions, more) => {
  expect(await codesOf(segmentOf(field, conditions, more))).not.toContain('never-matches');
});

test('two values become a choice', async () => {
  const segment = segmentOf('contact.first_name', [
    ['EQUALS', 'Ana'],
    ['EQUALS', 'Ben'],
  ]);
  const editor = await edit(withShop(`//- /a.segment.json\n$0${JSON.stringify(segment)}`));
  await editor.codes().toEqual(['never-matches']);
  expect(
    JSON.parse(await editor.act('Accept any of these values, with IN', Range.create(0, 0, 9, 0))),
  ).toEqual(segmentOf('contact.first_name', [['IN', 'Ana', 'Ben']]));
});

test('no value passes conditions that are said to conflict', () => {
  const constants = [
    1,
    2,
    2.5,
    10,
    '1',
    '01',
    '10',
    '2',
    '',
    'a',
    'ab',
    'ba',
    true,
    'true',
    '2026-01-01',
    '2026-01-01T02:00:00+02:00',
    '2026-02-01',
  ];
  const values = [
    ...constants,
    0,
    1.5,
    2.2,
    3,
    11,
    '1.0',
    'aba',
    'abba',
    'x',
    false,
    '2026-01-15',
    '2026-01-01T00:00:00Z',
  ];
  const condition = fc.constantFrom(...operators).chain(([operatorName, operator]) => {
    const length =
      operator.valueCount === 'any'
        ? { minLength: 1, maxLength: 3 }
        : { minLength: operator.valueCount, maxLength: operator.valueCount };
    return fc
      .array(fc.constantFrom(...constants), length)
      .map((wanted) => ({ operatorName, operator, values: wanted }));
  });
  let conflictCount = 0;
  fc.assert(
    fc.property(fc.array(condition, { minLength: 2, maxLength: 4 }), (conditions) => {
      const conflict = conflictAmong(conditions as never, true);
      if (conflict.length === 0) return;
      conflictCount++;
      expect(
        values.filter((value) => conflict.every((each) => each.operator.holds(value, each.values))),
      ).toEqual([]);
    }),
    runs(10_000),
  );
  expect(conflictCount).toBeGreaterThan(500);
});
