// Projects around the shop's exports, each with the answer that was counted while it was written.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filter, folderWith, times } from './projects';
import { commands } from './server';
import { customerId, shopCustomers, shopEvents, writeCsv, type Customer } from './shop-export';

export interface Project {
  folder: string;
  total: number;
  matched: number;
}

export const exportName = 'customers_export.csv';

const acceptsEmail = (customer: Customer) => customer['Accepts Email Marketing'] === 'yes';
const isGoldReader = (customer: Customer) =>
  acceptsEmail(customer) && customer.Tags.split(', ').includes('gold');
const passesFilter = (customer: Customer) => isGoldReader(customer) && customer.Language !== 'sv';

export function customersProject(total: number): Project {
  const folder = folderWith({ 'a.filter.json': filter });
  return { folder, total, matched: addExport(folder, 'customers', total, passesFilter) };
}

export function eventsProject(total: number, customerCount: number): Project {
  const folder = folderWith({
    'a.filter.json': JSON.stringify([
      'and',
      ['equals', ['EVENT.type'], 'BASKET_ADD'],
      ['CUSTOMER.can_email'],
      ['not', ['startswith', ['EVENT.product_id'], 'GIFT-']],
    ]),
  });
  const readers = new Set<string>();
  addExport(folder, 'customers', customerCount, (customer) => {
    if (acceptsEmail(customer)) readers.add(customer['Customer ID']);
    return true;
  });
  let matched = 0;
  writeCsv(join(folder, 'events.csv'), shopEvents(total, customerCount), (event) => {
    const isWanted = event.type === 'BASKET_ADD' && !event.product_id.startsWith('GIFT-');
    if (isWanted && readers.has(event.customer_id)) matched++;
  });
  return { folder, total, matched };
}

export function contactsProject(total: number): Project {
  const filters = [
    { field: 'contact.Tags', operator: 'CONTAINS', values: ['gold'] },
    { field: 'contact.Total Spent', operator: 'GREATER_THAN', values: [500] },
    { field: 'contact.Last Order', operator: 'GREATER_THAN', values: ['2026-01-01'] },
  ];
  const folder = folderWith({ 'a.segment.json': JSON.stringify({ filters }) });
  const matches = (contact: Customer) =>
    contact.Tags.split(', ').includes('gold') &&
    Number(contact['Total Spent']) > 500 &&
    contact['Last Order'] > '2026-01-01';
  return { folder, total, matched: addExport(folder, 'contacts', total, matches) };
}

/** `or.filter.json` and `list.filter.json` both pick every third customer, up to `matched` of them. */
export function idsProject(matched: number, total: number): Project {
  const ids = times(matched, (index) => customerId(index * 3));
  const id = ['CUSTOMER.external_id'];
  const folder = folderWith({
    'or.filter.json': JSON.stringify(['or', ...ids.map((each) => ['equals', id, each])]),
    'list.filter.json': JSON.stringify(['contains', ['list', ...ids], id]),
  });
  addExport(folder, 'customers', total, () => true);
  return { folder, total, matched };
}

/** A repository that ignores the export. The working tree's filter no longer leaves out Swedish. */
export function editedProject(total: number): Project & { matchedBefore: number } {
  const folder = folderWith({ 'a.filter.json': filter, '.gitignore': '*.csv\n' });
  let matchedBefore = 0;
  const matched = addExport(folder, 'customers', total, (customer) => {
    if (passesFilter(customer)) matchedBefore++;
    return isGoldReader(customer);
  });
  const settings = ['user.name=Bench', 'user.email=bench@example.com', 'commit.gpgSign=false'];
  const git = (...args: string[]) =>
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd: folder });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message', 'Add the filter');
  writeFileSync(join(folder, 'a.filter.json'), JSON.stringify(JSON.parse(filter).slice(0, -1)));
  return { folder, total, matched, matchedBefore };
}

/** Writes the export and counts its matches. `rulelens use` lists it, from a sample to save time. */
function addExport(
  folder: string,
  kind: 'customers' | 'contacts',
  total: number,
  matches: (customer: Customer) => boolean,
) {
  const path = join(folder, exportName);
  writeCsv(path, shopCustomers(1_000));
  const use = [commands.rulelens[0], 'use', exportName, '--as', kind];
  execFileSync(process.execPath, use, { cwd: folder, stdio: 'pipe' });
  let matched = 0;
  writeCsv(path, shopCustomers(total), (customer) => {
    if (matches(customer)) matched++;
  });
  return matched;
}
