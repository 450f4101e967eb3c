import { expect, test } from 'vitest';
import type { Table } from '../../../protocol/preview';
import { edit } from '../../support/editor';
import { project } from '../../support/project';
import {
  contract,
  field,
  priceSource,
  shop,
  shopFiles,
  toContact,
  toCustom,
  toProduct,
  withShop,
} from '../../support/shopimind';

const priceOf = (files: Record<string, unknown>, contact: string, product = 'LAMP') =>
  project(shopFiles(files)).preview(
    'price.override.json',
    '--contact',
    contact,
    '--product',
    product,
  );

test.for([
  ['1', 'LAMP', 40, 'TierPrice'],
  ['BEN@example.com', 'LAMP', 45, 'TierPrice'],
  ['K-3', 'LAMP', 49.9, 'catalog'],
  ['2', 'BULB', 5, 'catalog'],
  ['1', 'BULB', 5, 'catalog'],
] as const)('%s pays for %s', async ([contact, product, value, source]) => {
  expect(await priceOf({}, contact, product)).toMatchObject({ value, source });
});

test('each step names the record that decided', async () => {
  const { steps, publicPrice } = await priceOf({}, '1');
  expect(publicPrice).toBe(49.9);
  expect(steps.map(({ text, file, line }: Record<string, string>) => `${text} (${file}:${line})`))
    .toMatchInlineSnapshot(`
    [
      "Contact Ana (1) (contacts.json:2)",
      "Member with contact_id 1: tier_id 7, since "2024-02-29", level "new" (Member.records.json:2)",
      "Tier with id 7: title "Gold", perk "Free delivery" (Tier.records.json:2)",
      "TierPrice with tier_id 7 and product_id "LAMP": price 40 (TierPrice.records.json:2)",
      "Priority 1, TierPrice.price: 40 (TierPrice.records.json:2)",
    ]
  `);
});

test('priority decides, not order; a null falls through and a zero does not', async () => {
  const files = (price: unknown) => ({
    'Contract.definition.json': contract,
    'Contract.records.json': [{ contact_id: 1, product_id: 'LAMP', price }],
    'price.override.json': { overrides: [priceSource(11, 2), priceSource(13, 1)] },
  });
  expect(await priceOf(files(42), '1')).toMatchObject({ value: 42, source: 'Contract' });
  expect(await priceOf(files(0), '1')).toMatchObject({ value: 0, source: 'Contract' });
  expect(await priceOf(files(null), '1')).toMatchObject({ value: 40, source: 'TierPrice' });
});

test('of several matching rows the last stored is taken, and that is said', async () => {
  const { value, steps } = await priceOf(
    {
      'Contract.definition.json': contract,
      'Contract.records.json': [
        { id: 1, contact_id: 1, product_id: 'LAMP', price: 30 },
        { contact_id: 1, product_id: 'LAMP', price: 31 },
      ],
      'Contract.2.records.json': [{ id: 1, contact_id: 1, product_id: 'LAMP', price: 32 }],
      'price.override.json': { overrides: [priceSource(13, 1)] },
    },
    '1',
  );
  expect(value).toBe(32);
  expect(JSON.stringify(steps)).toContain(
    '2 records of Contract match. The one stored last is used (assumed).',
  );
});

test('the shortest path wins', async () => {
  const direct = {
    ...contract,
    fields: [...contract.fields, field('tier_id', 'number')],
    relationships: [toCustom('tier_id', '10'), toProduct, toContact],
  };
  const files = {
    'Contract.definition.json': direct,
    'Contract.records.json': [{ contact_id: 3, tier_id: 7, product_id: 'LAMP', price: 20 }],
    'price.override.json': { overrides: [priceSource(13, 1)] },
  };
  expect([(await priceOf(files, '3')).value, (await priceOf(files, '1')).value]).toEqual([
    20, 49.9,
  ]);
});

test('the shared definition need not have records, and ids may be numbers in the catalog', async () => {
  const files = {
    'Tier.records.json': undefined,
    'catalog.json': [{ product_id: 12, price: 9 }],
    'TierPrice.records.json': [{ tier_id: 7, product_id: '12', price: 8 }],
  };
  expect((await priceOf(files, '1', '12')).value).toBe(8);
});

test('with no catalog there is still a price, and no public one', async () => {
  expect(await priceOf({ 'catalog.json': undefined }, '1')).toMatchObject({
    value: 40,
    publicPrice: null,
  });
});

test('price_discount falls back to its own catalog field', async () => {
  const files = shopFiles({ 'price_discount.override.json': { overrides: [] } });
  expect(
    await project(files).preview(
      'price_discount.override.json',
      '--contact',
      '1',
      '--product',
      'LAMP',
    ),
  ).toMatchObject({ value: null, source: 'catalog' });
});

const unrelated = { ...contract, relationships: [toProduct] };
const bought = {
  name: 'Bought',
  id_definition: 14,
  fields: contract.fields,
  relationships: contract.relationships,
};
const secondMember = { ...shop['Member.definition.json'], name: 'Contract' };

test.for([
  ['at most three', [1, 2, 3, 4].map((priority) => priceSource(11, priority)), {}],
  ['priority 1 too', [priceSource(11, 1), priceSource(11, 1)], {}],
  ['No definition has the id 99', [priceSource(99, 1)], {}],
  ['Expected an integer', [priceSource('11', 1)], {}],
  ['Did you mean "price"?', [priceSource(11, 1, 'prize')], {}],
  ['numeric field', [priceSource(11, 1, 'product_id')], {}],
  ['is a relation', [priceSource(11, 1, 'tier_id')], {}],
  [
    'no relation to products',
    [priceSource(13, 1)],
    { 'Contract.definition.json': { ...contract, relationships: [toContact] } },
  ],
  [
    'No path of relations',
    [priceSource(13, 1)],
    { 'Contract.definition.json': unrelated, 'Bought.definition.json': bought },
  ],
  ['is ambiguous', [priceSource(11, 1)], { 'Contract.definition.json': secondMember }],
] as const)('%s is an error, and gives no price', async ([message, overrides, more]) => {
  const { diagnostics, rulelens } = project(
    shopFiles({ 'price.override.json': { overrides }, ...more }),
  );
  expect(await diagnostics()).toMatchObject([
    { file: 'price.override.json', severity: 'error', message: expect.stringContaining(message) },
  ]);
  expect(await rulelens('preview', 'price.override.json')).toMatchObject({ status: 1, stdout: '' });
});

test('only the two prices can be overridden', async () => {
  expect(
    await project(shopFiles({ 'quantity.override.json': { overrides: [] } })).diagnosticLines(),
  ).toEqual(['quantity.override.json:1:1 error invalid-override']);
});

test.for([
  ['--contact', '9'],
  ['--product', 'SOFA'],
])('an unknown %s has no result', async (flags) => {
  expect(
    await project(shopFiles()).rulelens('preview', 'price.override.json', ...flags),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining(flags[1]) });
});

test('the grid marks overridden cells, and a cell becomes the sample', async () => {
  const editor = await edit(
    withShop(`//- /price.override.json\n${JSON.stringify(shop['price.override.json'])}`),
  );
  const grid = async (options = {}) =>
    (await editor.extension('rulelens/preview', { options }))!.blocks.at(-1) as Table;
  const texts = ({ rows }: Table) =>
    rows.map(({ cells }) => cells.map(({ text }) => text).join(' | '));
  expect(texts(await grid())).toEqual([
    'Ana (1) | * 40.00 | 5.00',
    'Ben (2) | * 45.00 | 5.00',
    'Cléo (3) | 49.90 | 5.00',
  ]);
  expect(texts(await grid({ search: 'desk', pageSize: 1, page: 1 }))).toEqual([
    'Ben (2) | * 45.00',
  ]);

  await editor.command('selectSample', (await grid()).rows[1].cells[1].sample);
  expect(await editor.lenses()).toEqual(['Ben (2) pays 45 for LAMP']);
  editor.open('TierPrice.records.json', '[{"tier_id": 8, "product_id": "LAMP", "price": 44.5}]');
  expect(await editor.open('price.override.json').lenses()).toEqual([
    'Ben (2) pays 44.50 for LAMP',
  ]);
});

test('editing the override or a label loads no records again', async () => {
  const editor = await edit(
    withShop(`//- /price.override.json\n${JSON.stringify(shop['price.override.json'])}`),
  );
  await editor.open('TierPrice.records.json').codes().toEqual([]);
  await editor.loaded();
  editor.disk.reads.length = 0;
  editor.open(
    'Tier.definition.json',
    JSON.stringify({ ...shop['Tier.definition.json'], description: 'Levels' }),
  );
  expect(
    await editor
      .type(JSON.stringify({ overrides: [priceSource(11, 3)] }), 'price.override.json')
      .lenses(),
  ).toEqual(['Ana (1) pays 40 for LAMP']);
  expect(editor.disk.reads.filter((name) => name.includes('Member'))).toEqual([]);
});
