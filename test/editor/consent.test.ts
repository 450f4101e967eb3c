// From an export with its own words for consent to an audience, and on to a newer download.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lens, useWorkbench } from './workbench';

const { workbench, inPanel, inPage } = useWorkbench({
  isEmpty: true,
  size: { width: 1366, height: 768 },
});

const write = (name: string, text: string) => writeFileSync(join(workbench.folder, name), text);
const click = (name: string | RegExp) => workbench.panel.getByRole('button', { name }).click();
const pick = (text: string) =>
  workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
const rowsOf = (header: string, rows: string[]) => [header, ...rows].join('\n');

async function startWith(name: string, text: string) {
  write(name, text);
  write('news.filter.json', '["CUSTOMER.can_email"]');
  await workbench.open('news.filter.json');
  await workbench.page.locator(lens).getByText('of 8').waitFor();
  await workbench.run('Rulelens: Show Preview');
  await click(`Use ${name}`);
}

async function useNewer(name: string, text: string, answer: string) {
  write(name, text);
  await workbench.run('View: Focus First Editor Group');
  await workbench.page.getByRole('treeitem', { name }).click();
  await workbench.page.getByRole('tab', { name }).waitFor();
  await workbench.run('Rulelens: Use This File as Data');
  await pick('Custobar customers');
  await pick(answer);
  await inPanel('h1').toMatch(/rows read as customers/);
  await workbench.run('View: Focus First Editor Group');
  await workbench.page.getByRole('treeitem', { name: 'news.filter.json' }).click();
}

test('the words of a status column are explained once, and hold for a newer download', async () => {
  const statuses = ['active', 'active', 'active', 'unsubscribed', 'cleaned', 'pending'];
  const people = (list: string[]) =>
    rowsOf(
      'Email,Status',
      list.map((status, index) => `p${index}@example.com,${status}`),
    );
  await startWith('list.csv', people(statuses));
  await click('Choose the column in list.csv');
  await workbench.panel.getByLabel('Field of Status').selectOption('can_email');
  for (const [word, meaning] of [
    ['active', 'yes'],
    ['cleaned', 'no'],
    ['pending', 'no'],
  ]) {
    await workbench.panel.getByLabel(`can_email for ${word}`).selectOption({ label: meaning });
    await expect
      .poll(() => readFileSync(join(workbench.folder, 'rulelens.json'), 'utf8'))
      .toContain(word);
  }
  await inPage(lens).toMatch(/matches 3 of 6 customers(?! \()/);

  await useNewer('list (1).csv', people(statuses.with(0, 'unsubscribed')), 'Replace list.csv');
  await inPanel('h1').toBe('matches 2 of 6 customers');
});

test('a list of subscribers has consent when the user says so, and loses who has left', async () => {
  const people = (names: string[]) =>
    rowsOf(
      'Email Address,MEMBER_RATING',
      names.map((name) => `${name}@example.com,2`),
    );
  await startWith('members.csv', people(['ann', 'bo', 'cy']));
  await inPanel('h1').toMatch(/^matches 0 of 3 customers \(no customer has can_email\)/);
  await click('Everyone in members.csv has consented');
  await inPanel('h1').toBe('matches 3 of 3 customers');

  await useNewer('members (1).csv', people(['ann', 'cy']), 'Add to members.csv');
  await inPanel('h1').toMatch(/1 customer only in members\.csv/);
  await click('Everyone in members (1).csv has consented');
  await click('Replace members.csv');
  await inPanel('h1').toBe('matches 2 of 2 customers');
});
