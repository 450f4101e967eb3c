// Proofs and the review of a change, from an empty folder, on a small laptop screen.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitAll } from '../support/repository';
import { field, shop, shopFiles } from '../support/shopimind';
import { lens, openPanelFrom, useWorkbench } from './workbench';

const { workbench, inPage, inPanel } = useWorkbench({
  isEmpty: true,
  size: { width: 1366, height: 768 },
});

const write = (name: string, content: string) =>
  writeFileSync(join(workbench.folder, name), content);
const pick = (text: string) =>
  workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
const customers =
  'email,language,can_email\nmia@example.com,fi,yes\nleo@example.com,sv,yes\nida@example.com,en,yes\nper@example.com,sv,no\n';
const speaks = (code: string) => `["equals", ["CUSTOMER.language"], "${code}"]`;

test('a filter that matches nobody is mended, gets cases, and is compared with another', async () => {
  const { page } = workbench;
  write('shop.customers.csv', customers);
  write('consent.filter.json', '["CUSTOMER.can_email"]');
  write('nordic.filter.json', `["and",\n  ${speaks('fi')},\n  ${speaks('sv')}\n]\n`);
  await workbench.open('nordic.filter.json');
  await page.locator('.squiggly-warning').waitFor();
  await openPanelFrom(page, '0 of 4');
  await inPanel('.notice').toContain('This filter matches nobody');

  await workbench.goTo(1, 4);
  await page.keyboard.press('ControlOrMeta+Period');
  await page.locator('.action-widget').getByText('Change "and" to "or"').waitFor();
  await page.keyboard.press('Enter');
  await inPage(lens).toContain('+3, −0 unsaved: only widens the audience');
  await inPanel('.steps').toContain('Now let in, for example: language is "fi"');

  await workbench.run('Rulelens: Generate Cases');
  await inPage(lens).toContain('✓ 3/3 cases');
  // The lens follows the editor's text, which is saved a moment later.
  await expect
    .poll(() => readFileSync(join(workbench.folder, 'nordic.cases.json'), 'utf8'), {
      timeout: 30_000,
    })
    .toContain('generated');

  await workbench.run('Rulelens: Compare with Another Filter');
  await pick('consent.filter.json');
  await inPanel('h1').toBe('The same customer can match both');
  await inPanel('.overlap text').toBe('1 2 1');
  await workbench.panel.getByRole('button', { name: /^Only consent/ }).click();
  await inPanel('tbody').toContain('ida@example.com');
  await workbench.panel.getByRole('button', { name: /^Back to/ }).click();
  await inPanel('h1').toMatch(/^matches 3 of 4/);
});

test('Review Changes shows what the working tree does, and follows an edit', async () => {
  const { page } = workbench;
  for (const [name, text] of Object.entries(shopFiles())) write(name, text!);
  write('shop.customers.csv', customers);
  write('news.filter.json', speaks('fi'));
  commitAll(workbench.folder);
  const tier = shop['Tier.definition.json'];
  write(
    'Tier.definition.json',
    JSON.stringify({ ...tier, fields: [...tier.fields, field('phone', 'text', false)] }),
  );
  write(
    'TierPrice.records.json',
    JSON.stringify(shop['TierPrice.records.json']).replace('40', '38'),
  );
  await workbench.open('news.filter.json');
  await page.locator(lens).first().waitFor();
  await workbench.run('Rulelens: Review Changes');
  await inPanel('h1').toBe('The outcome of 2 files changes');
  await inPanel('pre').toContain('/custom-data-definitions/10/extend');

  await workbench.goTo(1, speaks('fi').indexOf('fi') + 1);
  await page.keyboard.press('Delete');
  await page.keyboard.press('Delete');
  await page.keyboard.type('sv');
  await page.keyboard.press('Escape');
  await inPanel('.steps').toContain('It gains 2 customers and loses 1');
});
