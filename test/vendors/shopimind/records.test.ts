import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';
import { shop, shopFiles } from '../../support/shopimind';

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
  expect(await project(files).diagnosticLines()).toEqual([
    'Member.records.json:2:15 info unchecked-references',
    'TierPrice.records.json:2:27 info unchecked-references',
  ]);
  expect((await project(files).preview('Member.definition.json')).total).toBe(2);
});

test('relations to ids that were assigned locally say how to give the real ones', async () => {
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
    expect.stringMatching(/info assigned-id .* Add "id".* to each record of Tier/),
    expect.stringMatching(/warning dangling-relation .* Add "id".* to each record of Tier/),
  ]);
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
  expect(await project({ 'Teir.records.json': '[]' }).diagnosticLines()).toEqual([
    'Teir.records.json:1:1 warning orphan-records',
  ]);
});
