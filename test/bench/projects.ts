// Invented data of any size, the same on every run.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shopFiles } from '../support/shopimind';

const scratch = mkdtempSync(join(tmpdir(), 'rulelens-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files: Record<string, string | Uint8Array | undefined>) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [name, content] of Object.entries({ 'rulelens.json': '{}', ...files })) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function times<T>(length: number, make: (index: number) => T) {
  return Array.from({ length }, (_, index) => make(index));
}

export function customers(length: number) {
  const tags = ['gold', 'club-north', 'newsletter', 'outlet', 'club-south', 'staff', 'trial'];
  return times(length, (index) => ({
    external_id: `C${index}`,
    first_name: ['Aino', 'Björn', 'Clara', 'Dan', 'Eero'][index % 5],
    last_name: `Niemi-${index % 997}`,
    email: `c${index}@example.com`,
    can_email: index % 10 < 7,
    language: ['fi', 'sv', 'en'][index % 3],
    tags: times(index % 4, (offset) => tags[(index + offset * 2) % tags.length]),
  }));
}

export const filter = `["and",
  ["CUSTOMER.can_email"],
  ["contains", ["CUSTOMER.tags"], "gold"],
  ["not", ["equals", ["CUSTOMER.language"], "sv"]]
]`;

export function audience(size: number) {
  return folderWith({ 'customers.json': JSON.stringify(customers(size)), 'a.filter.json': filter });
}

export const productCount = 1_200;

function priceRecords(tierCount: number) {
  return times(tierCount * productCount, (index) => ({
    tier_id: 1 + Math.floor(index / productCount),
    product_id: `SKU-${index % productCount}`,
    price: (500 + ((index * 37) % 9_000)) / 100,
  }));
}

/** A price for each tier and product, and 2,000 contacts spread over the tiers. */
export function priceGrid(tierCount: number, format: 'json' | 'csv' = 'json') {
  const records = priceRecords(tierCount);
  const csv = () =>
    ['tier_id,product_id,price', ...records.map((row) => Object.values(row).join())].join('\n');
  return folderWith(
    shopFiles({
      'contacts.json': times(2_000, (index) => ({
        id_contact: index + 1,
        email: `c${index}@example.com`,
      })),
      'catalog.json': times(productCount, (index) => ({ product_id: `SKU-${index}`, price: 99 })),
      'Tier.records.json': times(tierCount, (index) => ({ id: index + 1, title: `Tier ${index}` })),
      'Member.records.json': times(2_000, (index) => ({
        contact_id: index + 1,
        tier_id: 1 + (index % tierCount),
      })),
      'TierPrice.records.json': format === 'json' ? records : undefined,
      'TierPrice.records.csv': format === 'csv' ? csv() : undefined,
    }),
  );
}
