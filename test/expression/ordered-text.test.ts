// A declared ordering on dates and amounts that the data holds as text.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';

const functions = { lt: { like: 'less' } };
const formats = {
  'customers.csv': (cells: string[]) =>
    `email,shop__own\n${cells.map((cell, at) => `c${at}@example.com,"${cell}"\n`).join('')}`,
  'customers.json': (cells: string[]) =>
    JSON.stringify(cells.map((cell, at) => ({ email: `c${at}@example.com`, shop__own: cell }))),
};

describe.each(Object.entries(formats))('in %s', (name, write) => {
  async function run(cells: string[], bound: unknown, type?: string) {
    const { rulelens, diagnostics } = project({
      'rulelens.json': JSON.stringify({ functions, fields: { customer: { shop__own: type } } }),
      [name]: write(cells),
      'a.filter.json': JSON.stringify(['lt', ['CUSTOMER.shop__own'], bound]),
    });
    const { rows } = JSON.parse((await rulelens('preview', 'a.filter.json', '--json')).stdout);
    return {
      results: rows.map(({ result }: { result?: boolean }) => result ?? null),
      advice: (await diagnostics()).flatMap(
        ({ message }) => /Declare the field as a (\w+)/.exec(message)?.[1] ?? [],
      ),
    };
  }

  test.each<[string[], unknown, string, (boolean | null)[], (boolean | null)[]]>([
    [
      ['15.12.2026', '24.03.2025', '30.12.2026'],
      '2026-06-24',
      'date',
      [null, null, false],
      [false, true, false],
    ],
    [['25/03/2026', '05/07/2026'], '2026-06-24', 'date', [null, null], [true, false]],
    [['$9.00', '$120.00'], 50, 'number', [null, null], [true, false]],
    [['9', '120', 'unknown'], 50, 'number', [null, null, null], [true, false, null]],
  ])('%j less than %j needs the type %s', async (cells, bound, type, asText, declared) => {
    expect(await run(cells, bound)).toEqual({ results: asText, advice: [type] });
    expect(await run(cells, bound, type)).toEqual({ results: declared, advice: [] });
  });

  test('numbers in quotes have a result only where their text is in the same order', async () => {
    expect(await run(['9', '120', '40', 'unknown'], '50')).toEqual({
      results: [null, null, true, null],
      advice: ['number'],
    });
  });

  test.each<[string[], string]>([
    [['2026-01-05', '2026-07-01T10:00:00Z'], '2026-06-24'],
    [['2026-01-05', '2026-07-01'], '2026-06'],
    [['00100', '75001'], '50000'],
    [['Adams', 'Young'], 'M'],
  ])('%j are in order as text', async (cells, bound) => {
    expect(await run(cells, bound)).toEqual({ results: [true, false], advice: [] });
  });
});

test("the warning's fix declares the field", async () => {
  const editor = await edit(`//- /rulelens.json
${JSON.stringify({ functions })}
//- /customers.csv
${formats['customers.csv'](['15.12.2026'])}
//- /a.filter.json
["lt", ["get", "shop__$0own", ["CUSTOMER"]], "2026-06-24"]`);
  await editor.act('Declare "shop__own" as a date (in rulelens.json)');
  expect(JSON.parse(editor.textOf('rulelens.json')).fields).toEqual({
    customer: { shop__own: 'date' },
  });
});
