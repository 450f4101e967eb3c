// Holds the merged table equal to sending every row through the ledger.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ColumnType } from '../../server/src/data/rows/format';
import { openRows } from '../../server/src/data/rows/read-rows';
import { valueAt } from '../../server/src/data/table/column';
import { entriesOf } from '../../server/src/model/datasets/dataset';
import { MergedTable } from '../../server/src/model/datasets/merged-table';
import type { MergeRule } from '../../server/src/model/datasets/row-groups';
import { SourceText } from '../../server/src/text/source-text';
import { neverYield } from '../../server/src/text/yielder';
import { mergedRecord } from '../../server/src/vendors/custobar/rules/imports/merge';
import {
  customerSubject,
  splitOperation,
} from '../../server/src/vendors/custobar/rules/imports/subjects';
import { runs } from '../support/arbitraries';

const rule: MergeRule = {
  newLedger: () => customerSubject.newLedger(),
  merge: mergedRecord,
  blank: '',
  deletingField: 'is_deleted',
  fieldOf: (column) => splitOperation(column).name,
};

const tags = [['a'], ['b'], ['a', 'c']];
const columns: Record<string, [type: ColumnType, values: unknown[]]> = {
  external_id: ['string', ['1', 1, '2', '3', '4', '5', '6', 'NULL', '', undefined]],
  email: ['string', ['a@a.fi', 'A@a.fi', 'b@a.fi', 'c@a.fi', 'd@a.fi', '-', '', undefined]],
  phone_number: ['string', ['+358401234567', '+358 40 1234567', '+358407654321', '', undefined]],
  city: ['string', ['Oulu', 'Turku', '', null, undefined]],
  tags: ['list', [...tags, undefined]],
  'tags.add': ['list', [...tags, undefined]],
  'tags.remove': ['list', [...tags, undefined]],
  is_deleted: ['boolean', [true, 'true', false, false, undefined, undefined, undefined, undefined]],
};
const columnTypes = new Map(Object.entries(columns).map(([name, [type]]) => [name, type]));
const fields = Object.keys(columns).filter((name) => rule.fieldOf?.(name) === name);

const file = fc.shuffledSubarray(Object.keys(columns), { minLength: 2 }).chain((names) => {
  const row = fc.tuple(...names.map((name) => fc.constantFrom(...columns[name][1])));
  return fc.tuple(fc.array(row, { maxLength: 5 }), fc.boolean()).map(([rows, isCsv]) => {
    const lines = [names, ...rows].map((cells) => cells.map((cell) => cell ?? '').join(';'));
    const objects = rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
    return isCsv ? ['csv', lines.join('\n')] : ['json', JSON.stringify(objects)];
  });
});

test('rows and columns give the records that the ledger gives, in its order', async () => {
  const files = fc.array(file, { minLength: 1, maxLength: 3 });
  let [mergedCount, deletedCount] = [0, 0];
  await fc.assert(
    fc.asyncProperty(files, fc.subarray(fields), async (texts, some) => {
      const opened = await Promise.all(
        texts.map(([extension, text], index) => {
          const source = new SourceText(`/${index}.${extension}` as never, text);
          return openRows(source, { mode: 'test', columnTypes }, neverYield);
        }),
      );
      const table = await MergedTable.of(opened, rule, neverYield);
      const ledger = rule.newLedger();
      for (const each of opened) {
        for (const entry of entriesOf(await each.withFields('all', neverYield))) ledger.add(entry);
      }
      const kept = ledger.records.filter(({ entries }) => mergedRecord(entries));
      const expected = kept.map(({ entries }) => mergedRecord(entries)!);

      expect([...(await table.rows('all', neverYield))]).toEqual(expected);
      const pick = (row: Record<string, unknown>) => some.map((name) => row[name]);
      expect(Array.from(await table.rows(some, neverYield), pick)).toEqual(expected.map(pick));
      for (const name of fields) {
        const column = await table.column(name, neverYield);
        expect(Array.from(column.codes, (_, record) => valueAt(column, record))).toEqual(
          expected.map((record) => record[name]),
        );
      }
      expect(kept.map((_, record) => table.originOf(record).offset)).toEqual(
        kept.map(({ entries }) => entries.at(-1)!.offset),
      );
      expect(table.deletedCount).toBe(ledger.records.length - kept.length);
      mergedCount += table.groups.rows.size;
      deletedCount += table.deletedCount;
    }),
    runs(700),
  );
  expect(Math.min(mergedCount, deletedCount)).toBeGreaterThan(100);
});
