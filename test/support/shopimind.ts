// A small shop: contact 1 is in tier 7 and pays 40 for a LAMP, contact 2 is in tier 8 and pays 45,
// and contact 3 is in none and pays the catalog's 49.90.
import { parseFixture } from './fixture';

export const field = (name: string, type: string, required = true, more = {}) => ({
  name,
  label: name,
  type,
  required,
  ...more,
});
export const toContact = {
  sourceField: 'contact_id',
  targetSchemaType: 'system',
  targetSchema: 'contacts',
};
export const toProduct = {
  sourceField: 'product_id',
  targetSchemaType: 'system',
  targetSchema: 'products',
};
export const toCustom = (sourceField: string, targetSchema: unknown, more = {}) => ({
  sourceField,
  targetSchemaType: 'custom',
  targetSchema,
  ...more,
});
export const priceSource = (id: unknown, priority: number, name = 'price') => ({
  id_custom_data_definition: id,
  custom_field_name: name,
  priority,
});

export const shop = {
  'rulelens.json': { definitionIds: { Tier: 10, TierPrice: 11, Member: 12, Contract: 13 } },
  'contacts.json': [
    { id_contact: 1, email: 'ana@example.com', id_customer: 'K-1', first_name: 'Ana' },
    { id_contact: 2, email: 'ben@example.com', id_customer: 'K-2', first_name: 'Ben' },
    { id_contact: 3, email: 'cleo@example.com', id_customer: 'K-3', first_name: 'Cléo' },
  ],
  'catalog.json': [
    { product_id: 'LAMP', price: 49.9, name: 'Desk lamp' },
    { product_id: 'BULB', price: 5 },
  ],
  'Tier.definition.json': {
    name: 'Tier',
    unique_keys: ['title'],
    fields: [field('title', 'text'), field('perk', 'text', false)],
  },
  'Tier.records.json': [
    { id: 7, title: 'Gold', perk: 'Free delivery' },
    { id: 8, title: 'Silver' },
  ],
  'TierPrice.definition.json': {
    name: 'TierPrice',
    unique_keys: ['tier_id', 'product_id'],
    fields: [
      field('tier_id', 'number'),
      field('product_id', 'text'),
      field('price', 'decimal', false),
    ],
    relationships: [toCustom('tier_id', '10'), toProduct],
  },
  'TierPrice.records.json': [
    { tier_id: 7, product_id: 'LAMP', price: 40 },
    { tier_id: 8, product_id: 'LAMP', price: 45 },
    { tier_id: 7, product_id: 'BULB', price: null },
  ],
  'Member.definition.json': {
    name: 'Member',
    unique_keys: ['contact_id'],
    fields: [
      field('contact_id', 'number'),
      field('tier_id', 'number'),
      field('since', 'date', false),
      field('level', 'list', false, { options: ['new', 'old'], default: 'new' }),
    ],
    relationships: [toContact, toCustom('tier_id', '10')],
  },
  'Member.records.json': [
    { contact_id: { by: 'email', value: 'ANA@example.com' }, tier_id: 7, since: '2024-02-29' },
    { contact_id: 2, tier_id: 8, level: 'old' },
  ],
  'price.override.json': { overrides: [priceSource(11, 1)] },
};

export const contract = {
  name: 'Contract',
  fields: [
    field('contact_id', 'number'),
    field('product_id', 'text'),
    field('price', 'decimal', false),
  ],
  relationships: [toContact, toProduct],
};

/** The shop with some files added, replaced or, with undefined, left out. A row is a line. */
export function shopFiles(changes: Record<string, unknown> = {}) {
  const write = (content: unknown) => {
    if (typeof content === 'string' || content === undefined) return content;
    return Array.isArray(content)
      ? `[\n${content.map((row) => JSON.stringify(row)).join(',\n')}\n]`
      : JSON.stringify(content);
  };
  return Object.fromEntries(
    Object.entries({ ...shop, ...changes }).map(([name, content]) => [name, write(content)]),
  );
}

/** The same as a fixture, with the files of `fixture` on top. */
export function withShop(fixture: string) {
  const files = Object.entries(shopFiles()).filter(([name]) => !(name in parseFixture(fixture)));
  return [...files, ...Object.entries(parseFixture(fixture))]
    .map(([name, text]) => `//- /${name}\n${text}`)
    .join('\n');
}
