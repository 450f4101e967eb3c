// An odd cell is a problem of its own, and an unusual spelling is read or named.
import { describe, expect, test } from 'vitest';
import { project } from '../support/project';
import { field } from '../support/shopimind';
import { workbook } from '../support/workbook';

type Cell = string | number;

const semicolons = (rows: Cell[][]) => rows.map((row) => `${row.join(';')}\n`).join('');

/** The values of the column `shop__own` in the file's export, and the lines that have a problem. */
async function read(kind: string, name: string, type: string | undefined, cells: Cell[]) {
  const key = kind === 'contacts' ? 'id_contact' : 'external_id';
  const rows = [[key, 'shop__own'], ...cells.map((cell, at) => [at + 1, cell])];
  const isRecords = kind === 'records';
  const entry = isRecords ? { kind, definition: 'T' } : { kind, columns: { shop__own: { type } } };
  const fields = [field(key, 'number'), field('shop__own', type === 'date' ? type : 'decimal')];
  const { rulelens, diagnostics } = project({
    'rulelens.json': JSON.stringify({ sources: { [name]: entry } }),
    'T.definition.json': isRecords ? JSON.stringify({ name: 'T', fields }) : undefined,
    [name]: name.endsWith('.xlsx') ? workbook({ All: rows }) : semicolons(rows),
  });
  const exported: Record<string, unknown>[] = JSON.parse((await rulelens('export', name)).stdout);
  const lines = (await diagnostics())
    .filter(({ file, message }) => file === name && message.includes('shop__own'))
    .map(({ line }) => line);
  return { values: exported.map((row) => row.shop__own), lines: [...new Set(lines)] };
}

describe.each([
  ['customers', 'shop.csv'],
  ['contacts', 'shop.csv'],
  ['records', 'shop.csv'],
  ['products', 'shop.csv'],
  ['customers', 'shop.xlsx'],
  ['records', 'shop.xlsx'],
])('%s in %s', (kind, name) => {
  test.each<[string | undefined, Cell[], unknown[]]>([
    [
      'date',
      ['01/13/2026', '25/03/2026', '26/03/2026', '01/04/2026'],
      ['2026-03-25', '2026-03-26', '2026-04-01'],
    ],
    ['number', ['12.50', '9,90', '19,90', '1.250'], [9.9, 19.9, 1250]],
    ['number', ['#DIV/0!', 9, 12], [9, 12]],
    [undefined, ['#DIV/0!', 9, 12], [9, 12]],
    [undefined, ['#WERT!', 9, 12], [9, 12]],
  ])('only the first is a problem in a column of type %s with %j', async (type, cells, rest) => {
    const { values, lines } = await read(kind, name, type, cells);
    expect({ rest: values.slice(-rest.length), lines }).toEqual({ rest, lines: [2] });
  });
});

test('a column of unknown type keeps its decimal commas beside one point', async () => {
  expect(await read('customers', 'shop.csv', undefined, ['12.50', '9,90', '19,90'])).toEqual({
    values: ['12.50', 9.9, 19.9],
    lines: [2],
  });
});

test('dates in a column of text outvote one odd date in a declared column', async () => {
  const { preview } = project({
    'customers.csv': semicolons([
      ['external_id', 'date_joined', 'shop__seen'],
      [1, '01/13/2026', '25/03/2026'],
      [2, '01/04/2026', '26/03/2026'],
    ]),
  });
  expect((await preview('customers.csv')).rows[1].date_joined).toMatch(/^2026-04-01/);
});

test.each<[string | undefined, string[], unknown[]]>([
  [undefined, ['１２', '３．５', '7'], [12, 3.5, 7]],
  [undefined, ['００１００', '７５００１'], ['００１００', '７５００１']],
  ['number', ['￥１，２００．５'], [1200.5]],
  ['date', ['２０２６／０３／１４'], ['2026-03-14']],
  ['boolean', ['1.0', '0.0', '1,00'], [true, false, true]],
  [undefined, ['" a "'], ['a']],
])('a column of type %s reads %j', async (type, cells, values) => {
  expect(await read('customers', 'shop.csv', type, cells)).toEqual({ values, lines: [] });
});

test('three letters before a number are a currency only if there is such a currency', async () => {
  expect(await read('customers', 'shop.csv', 'number', ['SKU12', 'SEK 12'])).toEqual({
    values: ['SKU12', 12],
    lines: [2],
  });
});

test.each([
  [',EUR,kg', 1],
  ['(text),[€],-', 1],
  [',-,-', 1],
  ['ben@example.com,EUR,kg', 2],
])('the row %s under the header leaves %i customers', async (row, count) => {
  const { preview, diagnostics } = project({
    'customers.csv': `email,shop__spent,shop__weight\n${row}\nana@example.com,19.9,2\n`,
  });
  expect((await preview('customers.csv')).rows).toHaveLength(count);
  expect((await diagnostics()).some(({ message }) => message.includes('row of units'))).toBe(
    count === 1,
  );
});

test.each([
  ['31048', 'date serial number'],
  ['14/03/85', 'no century'],
  ['spring', '"Birthday" keeps its own name: values such as "spring" do not fit'],
])('use names the birthday %s', async (cell, words) => {
  const { rulelens } = project({ 'shop.csv': `Email,Birthday\nana@example.com,${cell}\n` });
  expect((await rulelens('use', 'shop.csv', '--as', 'customers')).stdout).toContain(words);
});

test('ids that were saved as decimals get a warning', async () => {
  const { diagnosticLines } = project({
    'customers.csv': 'external_id,shop__plan\n1001.0,1.0\n1002.0,2.0\n',
  });
  expect(await diagnosticLines()).toEqual(['customers.csv:1:1 warning doubtful-column']);
});

test('use does not fix the month first for a file that also has dates with dots', async () => {
  const { rulelens, preview, write } = project({
    'shop.csv': 'Email,joined,seen\nana@example.com,03/25/2026,05.03.2026\n',
  });
  await rulelens('use', 'shop.csv', '--as', 'contacts');
  write(
    'a.segment.json',
    '{"filters": [{"field": "contact.seen", "operator": "EQUALS", "values": ["2026-03-05"]}]}',
  );
  expect((await preview('a.segment.json')).matched).toBe(1);
});
