import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs, value } from '../support/arbitraries';
import { project } from '../support/project';

async function read(name: string, content: string | Uint8Array, settings = '{}') {
  const { preview, diagnostics } = project({
    'rulelens.json': settings,
    [name]: content,
    'b.filter.json': '["CUSTOMER"]',
  });
  // These rows are about reading, and need no identifier.
  const problems = (await diagnostics()).filter(
    ({ file, code }) => file === name && code !== 'missing-field',
  );
  const rows = (await preview('b.filter.json')).rows.map(
    ({ result }: { result: unknown }) => result,
  );
  return {
    rows,
    problems: problems.map(({ line, column, message }) => `${line}:${column} ${message}`),
  };
}

describe('the same customers, saved in different ways', () => {
  const rows = [
    { external_id: '007', first_name: 'Päivi €', can_email: true, tags: ['a', 'b'] },
    { external_id: '8', first_name: 'Åke', can_email: false },
  ];
  const csv = 'external_id,first_name,can_email,tags\n007,Päivi €,true,"a,b"\n8,Åke,false,\n';
  const semicolons =
    'external_id;first_name;can_email;tags\r\n007;Päivi €;TRUE;a, b\r\n8;Åke;FALSE;\r\n';
  const utf16 = Buffer.from(`\ufeff${csv}`, 'utf16le');

  test.for([
    ['a list', 'customers.json', JSON.stringify(rows)],
    [
      'a list under its key, among others',
      'x.customers.json',
      JSON.stringify({ count: 2, customers: rows, next: { a: [1] } }, null, 1),
    ],
    [
      'a byte-order mark and a comment',
      'customers.json',
      `\ufeff// export\n${JSON.stringify(rows)}`,
    ],
    ['lines', 'customers.jsonl', `${rows.map((row) => JSON.stringify(row)).join('\r\n\r\n')}\n`],
    ['commas', 'customers.csv', csv],
    ['semicolons', 'customers.csv', semicolons],
    ['tabs', 'customers.tsv', semicolons.replaceAll(';', '\t')],
    ['a sep= line', 'customers.csv', `sep=|\n${semicolons.replaceAll(';', '|')}`],
    ['old Mac line ends', 'customers.csv', csv.replaceAll('\n', '\r')],
    [
      'a title and empty rows',
      'customers.csv',
      `Customer export;;;\r\n;;;\r\n${semicolons};;;\r\n`,
    ],
    [
      'untidy headers',
      'Customers.CSV',
      csv.replace('external_id,first_name', ' External ID , FIRST_NAME'),
    ],
    ['yes and 0', 'customers.csv', csv.replace('true', 'yes').replace('false', '0')],
    ['decomposed accents', 'customers.csv', csv.normalize('NFD')],
    ['UTF-16', 'customers.csv', utf16],
    ['big-endian UTF-16', 'customers.csv', Buffer.from(utf16).swap16()],
    ['Windows-1252', 'customers.csv', Buffer.from(csv.replace('€', '\x80'), 'latin1')],
  ] as const)('%s', async ([, name, content]) => {
    expect(await read(name, content)).toEqual({ rows, problems: [] });
  });
});

describe('CSV types', () => {
  test('are inferred from the whole column', async () => {
    const { rows } = await read(
      'customers.csv',
      'n;zip;price;flag;mixed;__proto__\n1;00100;61,50;TRUE;1;x\n22;33100;7;false;a;y\n',
    );
    expect(JSON.stringify(rows[0])).toBe(
      '{"n":1,"zip":"00100","price":61.5,"flag":true,"mixed":"1","__proto__":"x"}',
    );
  });

  test.for([
    ['n,m\n1.200,1\n', 1.2],
    ['n,m\n"1,200",0.5\n', 1200],
    ['n;m\n1.200;0,5\n', 1200],
    ['n;m\n1,200;0,5\n', 1.2],
    ['n;m\n1\u00a0200;1\n', 1200],
    ['n,m\n1.2E+03,1\n', 1200],
    ['n;m\n1.200;1\n', '1.200'],
    ['n,m\n1E5,1\n', '1E5'],
  ] as const)('read the number in %j as %j', async ([text, n]) => {
    expect((await read('customers.csv', text)).rows[0].n).toBe(n);
  });

  test('are decided by a declaration', async () => {
    const settings =
      '{"fields": {"customer": {"code": "string", "sum": "number", "vip": "boolean"}}}';
    expect((await read('customers.csv', 'code;sum;vip\n12;1 234,5;1\n', settings)).rows).toEqual([
      { code: '12', sum: 1234.5, vip: true },
    ]);
  });

  test('are never guessed for a cell that does not fit', async () => {
    const text = 'note,can_sms,birth_date,sum\n"two\nlines, ""quoted""",maybe,03/04/2026,"1,234"\n';
    expect(
      await read('customers.csv', text, '{"fields": {"customer": {"sum": "number"}}}'),
    ).toEqual({
      rows: [
        { note: 'two\nlines, "quoted"', can_sms: 'maybe', birth_date: '03/04/2026', sum: '1,234' },
      ],
      problems: [
        expect.stringMatching(/^3:20 "can_sms" has "maybe" in 1 row, which is neither yes nor no/),
        '3:26 birth_date: "03/04/2026" is ambiguous: it could be 2026-04-03 or 2026-03-04. Write one of those.',
        '3:37 sum: "1,234" could be 1234 or 1.2340. Write one of those.',
      ],
    });
  });
});

test('one stray byte in UTF-8 spoils one character, and is reported', async () => {
  const bytes = Buffer.concat([Buffer.from('a,b\nPäivi Öhman,'), Buffer.of(0xe4)]);
  expect(await read('customers.csv', bytes)).toEqual({
    rows: [{ a: 'Päivi Öhman', b: '\ufffd' }],
    problems: [expect.stringContaining('2:13 A character was lost')],
  });
});

describe('a bad row is named and left out alone', () => {
  test.for([
    [
      'customers.csv',
      'a,b\n1,\n3,\nTotal,4\n',
      '4:1 This looks like a total under the table, so it is not read as a row.',
    ],
    [
      'customers.json',
      '[\n{"a": 1},\n{"a": 2,},\n{"a": 3}]',
      '3:8 JSON does not allow a trailing comma.',
    ],
    ['customers.json', '[\n{"a": 1},\n{"a": 2,\n{"a": 3}]', '3:1 This { has no closing }.'],
    [
      'customers.json',
      '[\n{"a": 1},\n2,\n{"a": 3}]',
      '3:1 A row must be an object, and this is an integer.',
    ],
    ['customers.json', '[\n{"a": 1}\n{"a": 3}]', '3:1 A comma is missing before this row.'],
    ['customers.json', '[\n{"a": 1},\n{"a": 3}', '1:1 This [ has no closing ].'],
    ['customers.jsonl', '{"a": 1}\n{"a": [2\n{"a": 3}', '2:7 This [ has no closing ].'],
    ['customers.jsonl', '{"a": \n{"a": 1}\n{"a": 3}', '1:5 A value is missing here.'],
    [
      'customers.csv',
      'a,b\n1,\n2,x,y\n3,\n',
      '3:1 This row has 3 cells but the header has 2. Put double quotes around a value that contains ",".',
    ],
    [
      'customers.csv',
      'a,b\n1,\n3,\n"4,\n5,\n',
      '4:1 A quote in this row is never closed, so the file is not read from here on.',
    ],
  ])('%s: %j', async ([name, text, problem]) => {
    expect(await read(name, text)).toEqual({ rows: [{ a: 1 }, { a: 3 }], problems: [problem] });
  });
});

test.for([
  ['customers.json', '[1, 2]', 'must be an object'],
  ['customers.json', '<html>', 'double quotes'],
  ['customers.csv', 'PK\x03\x04rest', 'workbook'],
])('samples never stand in for a %s that holds %j', async ([name, text, message]) => {
  const { rulelens } = project({ [name]: text, 'a.filter.json': 'true' });
  expect(await rulelens('preview', 'a.filter.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test('files apply in natural order, the one without a label first', async () => {
  const files = Object.fromEntries(
    ['10.', 'a/2.', '', 'b.'].map((label) => [
      `${label}customers.json`,
      `[{"external_id": "${label}!"}]`,
    ]),
  );
  const { rows } = await project({ ...files, 'a.filter.json': 'true' }).preview();
  expect(rows.map(({ label }: { label: string }) => label)).toEqual(['!', 'a/2.!', '10.!', 'b.!']);
});

test('any JSON rows read as JSON.parse reads them', async () => {
  const { write, preview } = project({ 'a.filter.json': '["CUSTOMER"]' });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ a: value, b: fc.string() })),
      fc.nat(2),
      async (rows, indent) => {
        write('customers.json', JSON.stringify(rows, null, indent));
        expect(
          JSON.stringify((await preview()).rows.map(({ result }: { result: unknown }) => result)),
        ).toBe(JSON.stringify(rows));
      },
    ),
    runs(60),
  );
});

test('another code page is refused rather than misread', async () => {
  const cyrillic = Buffer.from('external_id,city\n1,\xcc\xe8\xed\xf1\xea\n', 'latin1');
  expect(await project({ 'customers.csv': cyrillic }).diagnostics()).toMatchObject([
    { code: 'unreadable', message: expect.stringMatching(/Line 2 .* Save the file as UTF-8/) },
  ]);
});

test('a trailing comma after a wrapped list is named', async () => {
  expect(await read('customers.json', '{"customers": [{"a": 1}],}')).toEqual({
    rows: [{ a: 1 }],
    problems: ['1:25 JSON does not allow a trailing comma.'],
  });
});
