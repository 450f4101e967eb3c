// The packaged extension in real VS Code at 1366×768: the whole project, and work that must not be lost.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editorNodeVersion } from '../../scripts/served-editor';
import { lens, useWorkbench } from './workbench';

const { workbench, inPage, inPanel } = useWorkbench({ size: { width: 1366, height: 768 } });

test.runIf(process.platform === 'linux')(
  'the Node that VS Code ships with counts a filter',
  async () => {
    await workbench.open('vip.filter.json');
    await inPage(lens).toContain('matches 36 of 200 customers');
    const pattern = `${workbench.folder.split('/').slice(0, -2).join('/')}/.*rulelens.js lsp`;
    const [pid] = execFileSync('pgrep', ['-f', pattern], { encoding: 'utf8' }).split('\n');
    expect(execFileSync(`/proc/${pid}/exe`, ['--version'], { encoding: 'utf8' })).toBe(
      `v${editorNodeVersion}\n`,
    );
  },
);

test('an edit that breaks a closed file shows in Problems and on the Explorer', async () => {
  const { page } = workbench;
  await workbench.open('negotiated-prices/GroupPrice.definition.json');
  await workbench.run('View: Focus Problems');
  await inPage('.markers-panel .message-box-container').toContain('No problems');

  await workbench.run('View: Focus First Editor Group');
  await workbench.goTo(7, 52);
  await page.keyboard.press('ControlOrMeta+d');
  await page.keyboard.type('text');
  const override = page.getByRole('treeitem', { name: /^price.override.json/ });
  await override.locator('[aria-label*="1 problem"]').waitFor();
  await inPage('.markers-panel').toContain('price.override.json');
  await workbench.run('File: Revert File');
  await page.locator('.markers-panel .message-box-container', { hasText: 'No problems' }).waitFor();
});

test("a filter's cases are renamed with it", async () => {
  const { page, folder } = workbench;
  await workbench.open('vip.filter.json');
  await inPage(lens).toContain('cases');
  await page.getByRole('treeitem', { name: 'vip.filter.json' }).click();
  await page.keyboard.press('F2');
  await page.locator('.explorer-folders-view input').fill('gold.filter.json');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'OK' }).click();
  const exists = (name: string) => existsSync(join(folder, name));
  await expect
    .poll(() => ['gold.filter.json', 'gold.cases.json', 'vip.cases.json'].map(exists))
    .toEqual([true, true, false]);
});

test('Copy for Custobar names a problem before it copies', async () => {
  const { page, folder } = workbench;
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  writeFileSync(join(folder, 'a.filter.json'), '["contians", ["CUSTOMER.tags"], "gold"]');
  await workbench.open('a.filter.json');
  await page.locator(`${lens} a`, { hasText: 'Copy for Custobar' }).click();
  await inPage('.monaco-dialog-box').toContain('Did you mean "contains"?');
  expect(await clipboard()).not.toContain('contians');
  await page.getByRole('button', { name: 'Copy Anyway' }).click();
  await expect.poll(clipboard).toBe('["contians",["CUSTOMER.tags"],"gold"]');
});

test('a narrow panel shows whole values and reasons, takes keys, and survives a reload', async () => {
  const { page, panel } = workbench;
  // A file that the address names would replace the restored editors.
  await workbench.open();
  await page.getByRole('treeitem', { name: 'vip.filter.json' }).click();
  await page.locator(`${lens} a`, { hasText: 'matches 36' }).click();
  await panel.getByRole('searchbox').pressSequentially('ekman 1002');
  await page.keyboard.press('Enter');
  await inPanel('h2').toContain('Sample: Åke Ekman (1002) is excluded');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowDown');
  await inPanel('tr:focus').toContain('Åke Ekman');

  const cells = await panel.locator('.browsed tbody td').evaluateAll((all) =>
    all.map((cell) => {
      const { right, width } = cell.getBoundingClientRect();
      const isWhole = width > 0 && right <= innerWidth && cell.scrollWidth <= cell.clientWidth;
      return isWhole ? cell.textContent : `cut: ${cell.textContent}`;
    }),
  );
  expect(cells).toEqual(expect.arrayContaining(['false', 'excluded CUSTOMER.can_email is false']));
  expect(cells.filter((text) => text.startsWith('cut'))).toEqual([]);

  await workbench.run('Developer: Reload Window');
  await page.waitForEvent('load');
  await inPanel('h1').toBe('matches 36 of 200 customers');
  expect(await panel.getByRole('searchbox').inputValue()).toBe('ekman 1002');
});

test('a file opened from the panel, closed and deleted is no longer used', async () => {
  const { page, panel, folder } = workbench;
  writeFileSync(join(folder, 'more.customers.csv'), 'external_id,first_name\n9001,Zorro\n');
  await workbench.open('vip.filter.json');
  await page.locator(`${lens} a`, { hasText: 'of 201' }).click();
  await panel.getByRole('searchbox').fill('zorro');
  await panel.getByRole('button', { name: /^Open more.customers.csv/ }).click();
  await page.locator('.tab', { hasText: 'more.customers.csv' }).click({ button: 'middle' });
  rmSync(join(folder, 'more.customers.csv'));
  await inPanel('h1').toContain('of 200 customers');
});

test("the extension's page has no image or link that could be broken", async () => {
  const { page, panel } = workbench;
  await workbench.open();
  await workbench.run('Extensions: Show Enabled Extensions');
  await page.locator('.extension-list-item', { hasText: 'Rulelens' }).first().click();
  await inPanel('h2').toContain('Your first audience');
  expect(await panel.locator('img, a[href]:not([href^="#"])').count()).toBe(0);
  const icon = page.locator('.extension-editor img.icon');
  await expect
    .poll(() => icon.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
});
