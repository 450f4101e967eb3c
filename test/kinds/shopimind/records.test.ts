import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { project } from '../../support/project';
import { field, shop, shopFiles, toCustom, withShop } from '../../support/shopimind';

async function reportsOn(name: string, content: unknown, more = {}) {
  const reports = (await project(shopFiles({ [name]: content, ...more })).diagnostics()).filter(
    ({ file }) => file === name,
  );
  return reports.map(
    ({ line, column, severity, code, message }) =>
      `${line}:${column} ${severity} ${code} ${message}`,
  );
}

const stored = async (name: string, files: Record<string, unknown>) =>
  (await project(shopFiles(files)).preview(`${name}.definition.json`)).records;

test.for([
  [{ tier_id: 7 }, '2:1 error invalid-record contact_id is required.'],
  [
    { contact_id: 3, tier_id: null },
    '2:27 error invalid-record tier_id is required, so it cannot be null.',
  ],
  [{ contact_id: 3, tier_id: '7' }, '2:27 error invalid-record tier_id must be a number, not "7".'],
  [
    { contact_id: 3, teir_id: 7 },
    '2:17 error invalid-record Member has no field "teir_id". Did you mean "tier_id"?',
  ],
  [{ contact_id: 3, tier_id: 7, since: '2025-02-29' }, 'since must be a real calendar date'],
  [
    { contact_id: 3, tier_id: 7, level: 'older' },
    'level has no option "older". Use "new" or "old".',
  ],
  [{ contact_id: 9, tier_id: 7 }, '2:15 error unknown-contact No contact has the id_contact 9.'],
  [
    { contact_id: { by: 'id_customer', value: 'K-9' }, tier_id: 7 },
    '2:43 error unknown-contact No contact has the id_customer "K-9".',
  ],
  [
    { contact_id: { by: 'phone', value: '1' }, tier_id: 7 },
    '2:21 error unknown-contact "by" must be "id_contact", "email" or "id_customer".',
  ],
  [
    { contact_id: 3, tier_id: 99 },
    '2:27 warning dangling-relation No record of Tier has the id 99.',
  ],
  [{ id: 1, contact_id: 3, tier_id: 7 }, undefined],
  [{ contact_id: { by: 'id_contact', value: '3' }, tier_id: 7, since: null }, undefined],
] as const)('the member %j', async ([record, report]) => {
  expect(await reportsOn('Member.2.records.json', [record])).toEqual(
    report ? [expect.stringContaining(report)] : [],
  );
});

test('a key repeated in one file is a warning, in any spelling of the contact', async () => {
  const rows = [
    { contact_id: 3, tier_id: 7 },
    { contact_id: { by: 'id_customer', value: 'K-3' }, tier_id: 8 },
  ];
  expect(await reportsOn('Member.2.records.json', rows)).toEqual([
    '3:15 warning repeated-key The row on line 2 has the same contact_id, so this one updates it.',
  ]);
});

test('a shared email is a warning', async () => {
  const twin = { 'more.contacts.json': [{ id_contact: 4, email: 'ana@example.com' }] };
  expect(await reportsOn('Member.records.json', shop['Member.records.json'], twin)).toEqual([
    expect.stringContaining('warning shared-email 2 contacts share this email'),
  ]);
});

test('a missing contacts or catalog file is mentioned once, and the rows are stored', async () => {
  const files = shopFiles({ 'contacts.json': undefined, 'catalog.json': undefined });
  expect(await project(files).findings()).toEqual([
    'Member.records.json:2:15 info unchecked-references',
    'TierPrice.records.json:2:27 info unchecked-references',
  ]);
  expect((await project(files).preview('Member.definition.json')).total).toBe(2);
});

test('relations to ids that were assigned locally say how to pin them', async () => {
  const unpinned = { 'Tier.records.json': [{ title: 'Gold' }] };
  expect(
    await reportsOn(
      'Member.records.json',
      [
        { contact_id: 1, tier_id: 1 },
        { contact_id: 2, tier_id: 7 },
      ],
      unpinned,
    ),
  ).toEqual([
    expect.stringMatching(/info assigned-id .* adding "id" to the records of Tier/),
    expect.stringMatching(/warning dangling-relation .* adding "id" to the records of Tier/),
  ]);
});

describe('the store', () => {
  test('holds canonical contact ids and defaults', async () => {
    expect(await stored('Member', {})).toEqual([
      { id: 1, contact_id: 1, tier_id: 7, since: '2024-02-29', level: 'new' },
      { id: 2, contact_id: 2, tier_id: 8, level: 'old' },
    ]);
  });

  test('upserts in natural file order, keeping ids and the values not given', async () => {
    const files = {
      'Tier.10.records.json': [{ title: 'Silver', perk: 'last' }],
      'sub/Tier.2.records.json': [
        { title: 'Gold' },
        { title: 'Silver', perk: 'first' },
        { title: 'Tin' },
      ],
    };
    expect(await stored('Tier', files)).toEqual([
      { id: 7, title: 'Gold', perk: 'Free delivery' },
      { id: 8, title: 'Silver', perk: 'last' },
      { id: 9, title: 'Tin' },
    ]);
  });

  test('counts a default as part of the unique key, and follows a key that an id changes', async () => {
    const fields = [
      field('code', 'text'),
      field('currency', 'text', false, { default: 'EUR' }),
      field('note', 'text', false),
    ];
    const files = {
      'Pair.definition.json': { name: 'Pair', unique_keys: ['code', 'currency'], fields },
      'Pair.records.json': [{ id: 5, code: 'a' }],
      'Pair.2.records.json': [{ code: 'a', note: 'again' }],
      'Pair.3.records.json': [
        { id: 5, code: 'b' },
        { id: null, code: 'a' },
      ],
    };
    expect(await stored('Pair', files)).toEqual([
      { id: 5, code: 'b', currency: 'EUR', note: 'again' },
      { id: 6, code: 'a', currency: 'EUR' },
    ]);
  });

  test('loses no contact to an id in quotes', async () => {
    const files = shopFiles({
      'contacts.json': [{ email: 'c@example.com' }, { id_contact: '1' }],
      'a.segment.json': { filters: [] },
    });
    expect((await project(files).preview('a.segment.json')).total).toBe(2);
  });

  test('gives no row an id that a later one carries', async () => {
    expect(
      await stored('Tier', { 'Tier.records.json': [{ title: 'A' }, { id: 1, title: 'B' }] }),
    ).toMatchObject([{ id: 2 }, { id: 1 }]);
  });

  test('deletes by id or key, and replaces', async () => {
    expect(await stored('Tier', { 'Tier.delete.records.json': [7] })).toMatchObject([{ id: 8 }]);
    expect(await stored('Tier', { 'Tier.2.delete.records.csv': 'title\nSilver' })).toMatchObject([
      { id: 7 },
    ]);
    expect(await stored('Tier', { 'Tier.replace.records.json': [{ title: 'Tin' }] })).toEqual([
      { id: 9, title: 'Tin' },
    ]);
  });

  test('keeps composite keys apart, and large ids whole', async () => {
    const definition = {
      name: 'Pair',
      unique_keys: ['a', 'b'],
      fields: [field('a', 'text'), field('b', 'text'), field('__proto__', 'number', false)],
    };
    const records =
      '[{"a": "x", "b": "yz", "id": 9007199254740993}, {"a": "xy", "b": "z", "__proto__": 1}]';
    const { stdout } = await project(
      shopFiles({ 'Pair.definition.json': definition, 'Pair.records.json': records }),
    ).rulelens('preview', 'Pair.records.json', '--json');
    expect(stdout).toContain('{"id": 9007199254740993, "a": "x", "b": "yz"}');
    expect(stdout).toContain('{"id": 1, "a": "xy", "b": "z", "__proto__": 1}');
  });

  test('rejects a bad row alone, counting unreadable rows in its index', async () => {
    const text =
      '[{"title": "A"}, {"title": "B",}, {"perk": "x"}, {"id": 7, "title": "Silver"}, {"title": "D"}]';
    const { total, rejected } = await project(shopFiles({ 'Tier.2.records.json': text })).preview(
      'Tier.definition.json',
    );
    expect(total).toBe(4);
    expect(rejected).toEqual([
      { file: 'Tier.2.records.json', index: 1, errors: ['JSON does not allow a trailing comma.'] },
      { file: 'Tier.2.records.json', index: 2, errors: ['title is required.'] },
      {
        file: 'Tier.2.records.json',
        index: 3,
        errors: [expect.stringContaining('this key has the id 8, on line 3 of Tier.records.json')],
      },
    ]);
  });
});

describe('CSV', () => {
  test('takes its types from the definition, and contacts in three spellings', async () => {
    const text =
      'contact_id;contact_id.by;contact_id.value;Tier ID;level\n1;;;7;new, old\nben@example.com;;;8;\n;id_customer;K-3;7;old\n';
    expect(
      await stored('Member', { 'Member.records.json': undefined, 'Member.records.csv': text }),
    ).toMatchObject([
      { contact_id: 1, tier_id: 7, level: ['new', 'old'] },
      { contact_id: 2, level: 'new' },
      { contact_id: 3, level: 'old' },
    ]);
  });

  test('points at the cell, and at an unknown column once', async () => {
    expect(
      await reportsOn(
        'TierPrice.2.records.csv',
        'tier_id,product_id,price\n8,BULB,cheap\n8,SOFA,1\n',
      ),
    ).toEqual([
      '2:8 error invalid-record price: "cheap" is not a number. Write it like 1234 or 12.5.',
      '3:3 warning dangling-relation No product in the catalog has the product_id "SOFA".',
    ]);
    expect(await reportsOn('Tier.2.records.csv', 'title,perks\nA,x\nB,y\n')).toEqual([
      expect.stringMatching(/^1:7 error .* Did you mean "perk"/),
    ]);
  });
});

test('records with no definition say so', async () => {
  expect(await project({ 'Teir.records.json': '[]' }).findings()).toEqual([
    'Teir.records.json:1:1 warning orphan-records',
  ]);
});

test('the lens counts requests at batchSize', async () => {
  const rows = JSON.stringify(
    Array.from({ length: 101 }, (_, index) => ({ title: index === 0 ? null : `T${index}` })),
  );
  const editor = await edit(withShop(`//- /Tier.2.records.json\n${rows}`));
  expect(await editor.lenses()).toEqual(['101 records, 1 rejected: 3 requests of up to 50']);
  editor.open('rulelens.json', '{"batchSize": 20}');
  expect(await editor.type(rows, 'Tier.2.records.json').lenses()).toEqual([
    '101 records, 1 rejected: 6 requests of up to 20',
  ]);
});

describe('curl', () => {
  const curl = async (name: string, files: Record<string, unknown>) =>
    project(shopFiles(files)).rulelens('preview', name, '--curl');

  test.skipIf(process.platform === 'win32')(
    'survives the shell, with no local ids and no key',
    async () => {
      const title = `it's "$HOME" \`id\` $(id) \\ !\n`;
      const { stdout } = await curl('Tier.records.json', {
        'Tier.records.json': [{ id: 7, title }],
      });
      const script = `curl() { printf '%s\\0' "$@"; }\n${stdout}`;
      const args = spawnSync('sh', ['-c', script], {
        encoding: 'utf8',
        env: { SHOPIMIND_API_KEY: 'k ey' },
      }).stdout.split('\0');
      expect(args.slice(0, 5)).toEqual([
        '-X',
        'POST',
        'https://core.shopimind.com/v1/custom-data-records/10',
        '-H',
        'spm-api-key: k ey',
      ]);
      expect(JSON.parse(args.at(-2)!)).toEqual([{ title }]);
    },
  );

  test('sends a definition with target ids, and records in batches', async () => {
    const definition = {
      id_definition: 13,
      name: 'Contract',
      fields: [field('ref', 'number')],
      relationships: [toCustom('ref', 'Tier')],
    };
    const { stdout } = await curl('Contract.definition.json', {
      'Contract.definition.json': definition,
    });
    expect(stdout).toContain('"targetSchema": "10"');
    expect(stdout).not.toContain('id_definition');
    const batched = await curl('TierPrice.records.json', {
      'rulelens.json': { ...shop['rulelens.json'], batchSize: 2 },
    });
    expect(batched.stdout.match(/^curl/gm)).toHaveLength(2);
  });

  test('is refused while a relation names an id that is only local', async () => {
    const files = {
      'Tier.records.json': [{ title: 'Gold' }],
      'Member.records.json': [{ contact_id: 1, tier_id: 1 }],
    };
    expect(await curl('Member.records.json', files)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('assigned locally'),
    });
  });

  test('is refused without the id that the URL needs', async () => {
    expect(await curl('Tier.records.json', { 'rulelens.json': {} })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('definitionIds'),
    });
  });
});
