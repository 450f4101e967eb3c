// What a contact's columns mean to a segment, and contacts whose file has no ids.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import type { Files } from '../support/fixture';
import { project } from '../support/project';
import { bikes } from '../support/shapes';
import { field, shopFiles, toContact } from '../support/shopimind';
import { workbook } from '../support/workbook';

const segment = (field: string, operator: string, ...values: unknown[]) =>
  JSON.stringify({ now: '2026-03-31', filters: [{ field, operator, values }] });
const csv = (header: string, cells: string[]) =>
  `email,${header}\n${cells.map((cell, at) => `c${at}@example.com,"${cell}"\n`).join('')}`;
const json = (key: string, cells: string[]) =>
  JSON.stringify(cells.map((cell, at) => ({ email: `c${at}@example.com`, [key]: cell })));

/** For each contact: true, false, or null for no result. */
async function results(files: Partial<Files>, ...condition: Parameters<typeof segment>) {
  const { preview } = project({ ...files, 'a.segment.json': segment(...condition) });
  return (await preview('a.segment.json')).rows.map(({ result }: { result: unknown }) => result);
}

describe.each([
  ['contacts.csv', csv],
  ['contacts.json', json],
])('a column of text in %s', (name, write) => {
  test.each<[string[], string, unknown[], (boolean | null)[]]>([
    [
      ['25/03/2026', '05/03/2026', '03/01/2026'],
      'GREATER_THAN',
      ['2026-02-01'],
      [true, true, false],
    ],
    [['03/25/2026', '01/03/2026', 'N/A'], 'LESS_THAN', ['2026-02-01'], [false, true, false]],
    [['25/03/2026', '05/03/2026', '03/05/2026'], 'EQUALS', ['2026-03-05'], [false, true, false]],
    [['25/03/2026', '05/03/2026', 'never'], 'WITHIN_LAST_DAYS', [30], [true, true, null]],
    [['25/03/2026', '05/01/2026'], 'BETWEEN', ['20/02/2026', '01/04/2026'], [true, false]],
    [
      ['25/03/2026', '26/03/2026', '01/13/2026', '05/03/2026'],
      'GREATER_THAN',
      ['2026-03-06'],
      [true, true, null, false],
    ],
    [['05/03/2026', '03/01/2026'], 'GREATER_THAN', ['2026-02-01'], [null, null]],
    [['2026-03-25', '2025-01-01'], 'GREATER_THAN', ['01/02/2026'], [null, null]],
    [['05/03/2026', '25/01/2025'], 'GREATER_THAN', ['2026'], [true, false]],
    [['$9.00', '$1,200.00', '-$60.00', 'US$70'], 'GREATER_THAN', [50], [false, true, false, true]],
    [['1 250,50 €', '9,90 €', '1.250 €'], 'GREATER_THAN', ['50'], [true, false, true]],
    [['$9.00', '$120.00'], 'IN', [120, 7], [false, true]],
    [['9', '120', 'unknown'], 'GREATER_THAN', ['50'], [false, true, null]],
    [['9', '120', 'unknown'], 'NOT_BETWEEN', [1, 50], [false, true, null]],
    [['9', '120', 'unknown'], 'BETWEEN', ['9', '50'], [true, false, null]],
    [['9', '120', 'unknown'], 'EQUALS', ['unknown'], [false, false, true]],
    [['00100', '100'], 'EQUALS', ['100'], [false, true]],
    [['SKU12', 'SKU7'], 'EQUALS', [12], [false, false]],
    [['Adams', 'Young'], 'LESS_THAN', ['M'], [true, false]],
  ])('%j %s %j', async (cells, operator, values, expected) => {
    const files = { [name]: write('own', cells) };
    expect(await results(files, 'contact.own', operator, ...values)).toEqual(expected);
  });

  test.each(['tags', 'Tags'])('%s are a list', async (key) => {
    const files = { [name]: write(key, ['vip', 'blog; vip', 'vips']) };
    expect(await results(files, `contact.${key}`, 'NOT_IN', 'vip')).toEqual([false, false, true]);
  });

  test('is exported as it is written', async () => {
    const { rulelens } = project({
      [name]: write('spent', ['$9.00', '$120.00']),
      'a.segment.json': segment('contact.spent', 'GREATER_THAN', 50),
    });
    expect(JSON.parse((await rulelens('export', 'a.segment.json')).stdout)).toEqual([
      { email: 'c1@example.com', spent: '$120.00' },
    ]);
  });
});

test.each<Partial<Files>>([
  { 'contacts.csv': 'email,joined,seen\na@example.com,25/01/2020,05/03/2026\n' },
  { 'contacts.json': '[{"email": "a@example.com", "joined": "25/01/2020", "seen": "05/03/2026"}]' },
  {
    'contacts.xlsx': workbook({
      All: [
        ['email', 'joined', 'seen'],
        ['a@example.com', '25/01/2020', '05/03/2026'],
      ],
    }),
  },
])('another column shows the order of dates (%#)', async (files) => {
  expect(await results(files, 'contact.seen', 'EQUALS', '2026-03-05')).toEqual([true]);
});

test('each file has its own order of dates', async () => {
  const files = {
    'eu.contacts.csv': 'email,seen\na@example.com,25/03/2026\nb@example.com,05/03/2026\n',
    'us.contacts.csv': 'email,seen\nc@example.com,03/25/2026\nd@example.com,05/03/2026\n',
  };
  expect(await results(files, 'contact.seen', 'LESS_THAN', '2026-04-01')).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('a column that is mapped to tags is a list', async () => {
  const sources = { 'list.csv': { kind: 'contacts', columns: { Groups: 'tags' } } };
  const files = {
    'rulelens.json': JSON.stringify({ sources }),
    'list.csv': csv('Groups', ['vip,blog', 'blog']),
  };
  expect(await results(files, 'contact.tags', 'EQUALS', 'vip')).toEqual([true, false]);
});

test("a record's text field is read in the same way", async () => {
  const order = {
    name: 'Order',
    fields: [field('contact_id', 'number'), field('day', 'text')],
    relationships: [toContact],
  };
  const files = {
    'contacts.csv': 'id_contact,email\n1,a@example.com\n2,b@example.com\n',
    'Order.definition.json': JSON.stringify(order),
    'Order.records.csv': 'contact_id,day\n1,25/01/2026\n2,05/03/2026\n',
  };
  expect(await results(files, 'Order.day', 'GREATER_THAN', '2026-02-01')).toEqual([false, true]);
});

test('a fix settles the order of dates that do not show it', async () => {
  const editor = await edit(`//- /contacts.csv
${csv('seen', ['05/03/2026', '03/01/2026'])}
//- /a.segment.json
{"filters": [{"field": "$0contact.seen", "operator": "GREATER_THAN", "values": ["2026-02-01"]}]}`);
  await editor.codes().toEqual(['invalid-condition']);
  await editor.act('Read dates with the day first (in rulelens.json)');
  expect(JSON.parse(editor.textOf('rulelens.json')).sources).toEqual({
    'contacts.csv': { kind: 'contacts', dateOrder: 'dmy' },
  });
});

test.each([
  ['2026-03-14T10:00:00Z', 1],
  ['14.3.2026 10:00', 1],
  ['2026-03-14 00:00:00', 0],
  ['2026-03-14', 0],
])('a day that is to equal %s gets %i warnings', async (cell, count) => {
  const { diagnostics } = project({
    'contacts.csv': csv('seen', [cell]),
    'a.segment.json': segment('contact.seen', 'EQUALS', '2026-03-14'),
  });
  const found = (await diagnostics()).filter(({ file }) => file === 'a.segment.json');
  expect(found.map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringContaining('use BETWEEN')),
  );
});

describe('contacts without ids', () => {
  // Ana's record names her by email. The other is for the contact 2, who is not the second row.
  const withoutIds = {
    'contacts.json': undefined,
    'contacts.csv': 'email\nana@example.com\ncleo@example.com\n',
  };
  const notice = expect.stringContaining('contacts.csv has no id_contact for 2 contacts');

  test('get only the prices of records that name them by email', async () => {
    const { rulelens, preview } = project(shopFiles(withoutIds));
    expect(JSON.parse((await rulelens('export', 'price.override.json')).stdout)).toMatchObject([
      { id_contact: null, email: 'ana@example.com', price: 40 },
    ]);
    expect((await preview('price.override.json')).notices).toEqual([notice]);
  });

  test('are not joined by row number in a template or a segment', async () => {
    const { preview } = project(shopFiles(withoutIds), {
      'a.template.txt': '{var=Member.level}{var=contact.id_contact}',
      'a.segment.json': segment('Member.tier_id', 'GREATER_THAN', 0),
    });
    expect(await preview('a.template.txt', '--contact', 'cleo@example.com')).toMatchObject({
      text: '',
      notices: expect.arrayContaining([notice]),
    });
    expect(await preview('a.segment.json')).toMatchObject({ matched: 1, notices: [notice] });
  });

  test('leave a record with an id valid, and say that it names nobody', async () => {
    expect(await project(shopFiles(withoutIds)).diagnosticLines()).toEqual([
      expect.stringMatching(/^Member.records.json:.* info assigned-id$/),
    ]);
  });

  test('have no Mautic items', async () => {
    const { preview } = project(withoutIds, {
      'bikes.definition.json': JSON.stringify(bikes),
      'bikes.records.csv': 'name,gears,linkedContactIds\nFixie,1,2\n',
      'a.segment.json': segment('Bike.gears', 'EQUALS', 1),
    });
    expect(await preview('a.segment.json')).toMatchObject({ matched: 0, notices: [notice] });
  });

  test('pass no condition on id_contact', async () => {
    expect(await results(withoutIds, 'contact.id_contact', 'IN', 1, 2)).toEqual([false, false]);
  });
});
