// Holds the CSV reader equal to `csv-parse`.
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openRows } from '../../server/src/data/rows/read-rows';
import { SourceText } from '../../server/src/text/source-text';
import { neverYield } from '../../server/src/text/yielder';
import { fuzzing } from './settings';

const names = ['id', 'a', 'b', 'c'];
/** The reader scans this many characters at a time. */
const scanStep = 2 ** 18;

// In each row, the row's number takes the place of a `#`, which makes the cell unique.
const piece = fc.constantFrom(...'qQäя語😀# ,;\t"\n\r', '\r\n');
const cell = fc
  .tuple(fc.string({ unit: piece, maxLength: 5 }), fc.boolean(), fc.constantFrom('', '', ' ', '  '))
  .map(([text, isQuoted, padding]) =>
    isQuoted || /^ *"|[,;\t\r\n]/.test(text)
      ? `${padding}"${text.replaceAll('"', '""')}"`
      : padding + text,
  );
const line = fc.record({
  cells: fc.oneof(fc.array(cell, { minLength: 4, maxLength: 4 }), fc.array(cell, { maxLength: 3 })),
  end: fc.constantFrom('\n', '\r\n', '\r', '\n\n', '\r\n\r\n'),
});
const table = fc.record({
  lines: fc.array(line, { minLength: 1, maxLength: 12 }),
  delimiter: fc.constantFrom(',', ';', '\t'),
  hasLastBreak: fc.boolean(),
  fields: fc.subarray(names),
});
type Table = typeof table extends fc.Arbitrary<infer Value> ? Value : never;

/** The lines are repeated until the text has `minLength` characters. */
function textOf({ lines, delimiter, hasLastBreak }: Table, minLength: number) {
  let text = `${names.join(delimiter)}\n`;
  for (let row = 0; row < lines.length || text.length < minLength; row++) {
    const { cells, end } = lines[row % lines.length];
    text += cells.join(delimiter).replaceAll('#', `n${row}`) + end;
  }
  return hasLastBreak ? text : text.replace(/[\r\n]+$/, '');
}

async function expectSameCells(table: Table, minLength: number) {
  const { delimiter, fields } = table;
  const text = textOf(table, minLength);
  const records = parse(text, {
    delimiter,
    ltrim: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
  })
    .slice(1)
    .filter((cells) => cells.some((each) => each.trim() !== ''));

  for (const wanted of [names, fields]) {
    // The file is opened again, so that no column is known from reading the others.
    const opened = await openRows(
      new SourceText('/a.csv' as never, text),
      { mode: 'test', columnTypes: new Map(names.map((name) => [name, 'string'])) },
      neverYield,
      { columns: new Map(), delimiter, headerRow: 1 },
    );
    const { rows, rejected } = await opened.withFields(
      wanted === names ? 'all' : wanted,
      neverYield,
    );
    expect(rejected).toEqual([]);
    const actual = Array.from(rows, (row) => JSON.stringify(wanted.map((name) => row[name])));
    const expected = records.map((cells) =>
      JSON.stringify(wanted.map((name) => cells.at(names.indexOf(name))?.trim() || undefined)),
    );
    // A diff of two long lists would take minutes.
    const row = expected.findIndex((each, index) => each !== actual[index]);
    expect([actual.length, actual[row]]).toEqual([expected.length, expected[row]]);
  }
}

test('a small table has the cells that csv-parse finds, whichever fields are read', async () => {
  await fc.assert(
    fc.asyncProperty(table, (each) => expectSameCells(each, 0)),
    fuzzing(400),
  );
});

test('so does a table of thousands of distinct cells, which takes more than one scan', async () => {
  const filled = { cells: ['#', 'same', '"я\n#"', 'x'.repeat(60)], end: '\r\n' as const };
  await fc.assert(
    fc.asyncProperty(table, (each) =>
      expectSameCells({ ...each, lines: [filled, ...each.lines] }, scanStep * 1.1),
    ),
    { ...fuzzing(3), endOnFailure: true },
  );
});
