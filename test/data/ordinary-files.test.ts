// Each kind of file, saved in each of the ways that people's programs save them.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { field, shopFiles } from '../support/shopimind';

type Save = (text: string) => string | Uint8Array;

const encodings: Record<string, Save> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
};

const layouts: Record<string, Save> = {
  commas: (text) => text.replaceAll(';', ','),
  tabs: (text) => text.replaceAll(';', '\t'),
  'a sep= line': (text) => `sep=|\n${text.replaceAll(';', '|')}`,
  'a title': (text) => `Export of 14 March;;\n\n${text}`,
  'empty rows and columns': (text) => `${text.replace(/^(.+)$/gm, ';$1;;\n;;')}\n\n`,
  'untidy headers': (text) =>
    text.replace(/^.*/, (header) => header.toUpperCase().replaceAll(';', ' ; ')),
  'TRUE and 0': (text) => text.replace('true', 'TRUE').replace('false', '0'),
  'decomposed accents': (text) => text.normalize('NFD'),
};

const spellings: Record<string, Save> = {
  'yes and no': (text) => text.replace('true', 'Yes').replace('false', 'no'),
  'decimal commas': (text) => text.replace('1234.5', '1.234,50'),
  'spaces in thousands': (text) => text.replace('1234.5', '1\u202f234,5'),
  'commas in thousands': (text) => text.replace('1234.5', '1,234.50'),
  'dotted dates': (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1'),
  'American dates': (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$2/$3/$1'),
};

const fields = [
  field('code', 'text'),
  field('city', 'text'),
  field('active', 'bool'),
  field('fee', 'decimal'),
  field('since', 'date'),
];
const clean: Record<string, string> = {
  'rulelens.json':
    '{"rules": {"not-boolean": "off"}, "fields": {"customer": {"acme__sum": "number"}, "product": {"acme__kg": "number", "acme__from": "date"}}}',
  'customers.csv':
    'external_id;city;can_email;acme__sum;birth_date\n007;Hyvinkää €;true;1234.5;1990-03-24\n8;Oulu;false;2;1985-04-03\n',
  'products.csv':
    'external_id;title;visible;price;acme__kg;acme__from\n007;Café €;true;100;1234.5;2026-03-24\n8;Tea;false;200;2;2026-04-03\n',
  'Shop.records.csv':
    'code;city;active;fee;since\n007;Orléans €;true;1234.5;2026-03-24\n8;Nice;false;2;2026-04-03\n',
  'Shop.definition.json': JSON.stringify(
    { name: 'Shop', description: 'Dépôts €', fields },
    null,
    1,
  ),
  'a.filter.json': '["and",\n["equals", ["CUSTOMER.city"], "Hyvinkää €"],\n["CUSTOMER"]]',
  'b.filter.json': '["CUSTOMER"]',
};

async function outcomes(changes = {}) {
  const { preview, diagnosticLines } = project(clean, changes);
  const results = async (name: string) =>
    (await preview(name)).rows.map(({ result }: { result: unknown }) => result);
  return {
    diagnosticLines: await diagnosticLines(),
    matches: await results('a.filter.json'),
    customers: await results('b.filter.json'),
    product: (await preview('products.csv', '--product', '007')).product,
    records: (await preview('Shop.definition.json')).records,
  };
}

test('the clean files', async () => {
  expect(await outcomes()).toMatchObject({
    diagnosticLines: [],
    matches: [true, false],
    customers: [
      { external_id: '007', can_email: true, acme__sum: 1234.5 },
      { birth_date: '1985-04-03' },
    ],
    product: { external_id: '007', title: 'Café €', visible: true, acme__kg: 1234.5 },
    records: [{ code: '007', active: true, fee: 1234.5 }, { since: '2026-04-03' }],
  });
});

describe.for([
  ['customers.csv', { ...encodings, ...layouts, ...spellings }],
  ['Shop.records.csv', { ...encodings, ...layouts, ...spellings }],
  ['products.csv', { ...encodings, ...layouts }],
  ['Shop.definition.json', encodings],
  ['a.filter.json', encodings],
] as const)('%s gives the clean result with', ([name, ways]) => {
  test.for(Object.keys(ways))('%s', async (way) => {
    expect(await outcomes({ [name]: ways[way](clean[name]) })).toEqual(await outcomes());
  });
});

test.for([
  ['yes and no', 'true'],
  ['decimal commas', '1234.5'],
  ['dotted dates', '2026-03-24'],
  ['American dates', '2026-03-24'],
])('products go to Custobar as they are, so %s are refused with a fix', async ([way, fixed]) => {
  const text = spellings[way](clean['products.csv']);
  const editor = await edit(
    `//- /rulelens.json\n${clean['rulelens.json']}\n//- /products.csv\n${text}`,
  );
  await editor.codes().toContain('invalid-field');
  const [{ range, severity }] = editor.published.get(editor.uri)!;
  expect(severity).toBe(1);
  expect((await editor.act(`Change to ${fixed}`, range)).split('\n')[1]).toBe(
    clean['products.csv'].split('\n')[1],
  );
});

describe('decomposed accents in JSON', () => {
  test('are composed in test data', async () => {
    const rows = '[{"external_id": "1", "city": "Hyvinkää €"}]'.normalize('NFD');
    const { diagnosticLines, matches } = await outcomes({
      'customers.csv': undefined,
      'customers.json': rows,
    });
    expect({ diagnosticLines, matches }).toEqual({ diagnosticLines: [], matches: [true] });
  });

  test.for([
    ['a.filter.json', '["equals", ["CUSTOMER.city"], "Hämeenkyrö"]'],
    ['products.json', '[{"external_id": "1", "price": 1, "title": "Crème brûlée"}]'],
    ['Shop.definition.json', clean['Shop.definition.json']],
  ])('are named in %s, which is sent as it is, and all fixed at once', async ([name, text]) => {
    const editor = await edit(`//- /${name}\n${text.normalize('NFD')}`);
    await editor.codes().toContain('encoding');
    expect(await editor.act('Apply all safe fixes')).toBe(text);
  });
});

describe('a date in a CSV column of that type', () => {
  async function read(type: string, ...cells: string[]) {
    const { records, rejected } = await project({
      'A.definition.json': JSON.stringify({ name: 'A', fields: [field('at', type)] }),
      'A.records.csv': ['at', ...cells.map((cell) => `"${cell}"`)].join('\n'),
    }).preview('A.definition.json');
    return [
      ...records.map(({ at }: { at: string }) => at),
      ...rejected.flatMap(({ errors }: { errors: string[] }) => errors),
    ];
  }

  test.for([
    '2026/3/14',
    '2026.03.14',
    '20260314',
    '14.3.2026',
    '14. 3. 2026',
    '14/03/2026',
    '3/14/2026',
    '14-03-2026',
    '14-Mar-2026',
    'March 14, 2026',
    'Sat, 14 Mar 2026',
    '14th March 2026',
    '14 mars 2026',
    '14. März 2026',
    '14 de marzo de 2026',
    '14. maaliskuuta 2026',
    '14/03/2026 00:00',
    '2026-03-14 00:00:00',
  ])('can be %s', async (cell) => {
    expect(await read('date', cell)).toEqual(['2026-03-14']);
  });

  test.for([
    ['14.3.2026 9.05', '2026-03-14T09:05:00'],
    ['3/14/2026 12:05:30 AM', '2026-03-14T00:05:30'],
    ['Mar 14, 2026, 2:30\u202fPM', '2026-03-14T14:30:00'],
    ['2026-03-14 09:30:00 UTC', '2026-03-14T09:30:00Z'],
    ['2026-03-14 09:30:00 +0200', '2026-03-14T09:30:00+0200'],
  ])('can have a time, as in %s', async ([cell, iso]) => {
    expect(await read('datetime', cell)).toEqual([iso]);
  });

  test('takes the order that the other cells show', async () => {
    expect(await read('date', '03/04/2026', '25/12/2026')).toEqual(['2026-04-03', '2026-12-25']);
    expect(await read('date', '03/04/2026', '12/25/2026')).toEqual(['2026-03-04', '2026-12-25']);
    expect(await read('date', '04/04/2026')).toEqual(['2026-04-04']);
  });

  test.for([
    [['03/04/2026'], 'could be 2026-04-03 or 2026-03-04'],
    [['13/01/2026', '01/13/2026', '03/04/2026'], 'could be 2026-04-03 or 2026-03-04'],
    [['14/03/26'], 'no century'],
    [['46095'], 'date serial number'],
    [['30.2.2026'], 'not a real date'],
    [['14 jui 2026'], 'not a real date'],
  ] as const)('is not guessed in %j', async ([cells, cause]) => {
    expect((await read('date', ...cells)).at(-1)).toContain(cause);
  });

  test('that is ambiguous offers both readings', async () => {
    const editor = await edit('//- /customers.csv\nexternal_id,birth_date\n1,03/04$0/1990');
    expect(await editor.act('Change to 1990-04-03')).toContain('1,1990-04-03');
  });
});

test('a header that is a path may be in capitals too', async () => {
  const { preview } = project({
    'products.csv': 'EXTERNAL_ID,PRICE,STOCK.0.SHOP_ID,Stock.0.Quantity\nA,1,Oulu,4',
  });
  expect((await preview('products.csv', '--product', 'A')).product.stock).toEqual([
    { shop_id: 'Oulu', quantity: 4 },
  ]);
});

test('a definition that cannot be read is named by the files that need it', async () => {
  const { rulelens } = project(shopFiles({ 'Tier.definition.json': 'PK\x03\x04' }));
  expect((await rulelens('preview', 'price.override.json')).stderr).toMatch(
    /Tier.definition.json: .*workbook/,
  );
});

test('a lost character shows in the preview of records', async () => {
  const { preview } = project(shopFiles({ 'Tier.2.records.csv': 'title\nCaf\ufffd' }));
  expect((await preview('Tier.definition.json')).notices).toEqual([
    expect.stringContaining('character was lost'),
  ]);
});

test('the only header is not taken for a title when the values have commas', async () => {
  const { diagnosticLines } = project({ 'customers.csv': 'external_id\nSmith, J\nLee, K\n' });
  expect(await diagnosticLines()).toEqual([
    'customers.csv:2:1 error invalid-row',
    'customers.csv:3:1 error invalid-row',
  ]);
});

test('a character that straddles two pieces of a large file stays whole', async () => {
  const name = '😀é'.repeat(400_000);
  const { preview } = project({
    'customers.json': `\ufeff${JSON.stringify([{ external_id: '1', first_name: name }])}`,
    'a.filter.json': '["CUSTOMER.first_name"]',
  });
  expect((await preview()).rows[0].result === name).toBe(true);
});

test('an error deep in a long list costs only its own row', async () => {
  const rows = Array.from(
    { length: 2_000 },
    (_, index) => `{"external_id": "${index}"${index === 1_500 ? ',' : ''}}`,
  );
  const { preview, diagnosticLines } = project({
    'customers.json': `[${rows.join(',\n')}]`,
    'a.filter.json': 'true',
  });
  expect(await diagnosticLines()).toEqual(['customers.json:1501:23 error syntax']);
  expect((await preview()).total).toBe(1_999);
});
