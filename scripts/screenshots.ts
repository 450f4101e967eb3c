// Retakes the pictures in docs/images from the packaged extension.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawIcon } from './icon';
import { openWorkbench, type Workbench } from './workbench';

/** Names on the command line narrow the run. */
const isWanted = (name: string): boolean =>
  process.argv.length === 2 || process.argv.includes(name);

if (isWanted('icon')) await drawIcon();
await take('filter-dark', 'dark', 'vip.filter.json', async (workbench) => {
  const { page, panel } = workbench;
  await workbench.goTo(7, 46);
  await page.keyboard.press('ControlOrMeta+Shift+ArrowRight');
  await page.keyboard.type('en');
  await page.locator('.suggest-widget.visible').waitFor();
  await page.keyboard.press('Escape');
  await panel.getByText('Since the last save').waitFor();
});
await take('compare-dark', 'dark', 'vip.filter.json', async (workbench) => {
  await workbench.run('Rulelens: Compare with Another Filter');
  await workbench.page.locator('.quick-input-list').getByText('club-members').click();
  await workbench.panel.locator('.overlap').waitFor();
});
await take('review-light', 'light', 'vip.filter.json', async (workbench) => {
  const git = (...args: string[]): unknown =>
    execFileSync('git', [
      '-C',
      workbench.folder,
      '-c',
      'user.name=Polku',
      '-c',
      'user.email=shop@example.com',
      ...args,
    ]);
  const replace = (name: string, text: string, replacement: string): void => {
    const path = join(workbench.folder, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement));
  };
  git('init', '--quiet');
  git('add', '.');
  git('commit', '-m', 'Start');
  const note = '{"name": "note", "label": "Note", "type": "text", "required": false}';
  replace('negotiated-prices/ContractPrice.definition.json', '"fields": [', `"fields": [${note},`);
  replace('negotiated-prices/GroupPrice.records.csv', ',69', ',66.5');
  replace('vip.filter.json', '"vip"]', '"vip"],\n    ["contains", ["CUSTOMER.tags"], "staff"]');
  await workbench.run('Rulelens: Review Changes');
  await workbench.panel.getByText('The outcome of 3 files').waitFor();
});
await take('transform-light', 'light', 'shopify-product.transform.json');
await take('reading-light', 'light', 'events.csv');
await take('product-light', 'light', 'products/products.json', async ({ panel }) => {
  await panel.getByText('Åsfleece, 899.00 SEK').click();
});
await take('outlet-dark', 'dark', 'app-push/app.outlet.json', async ({ panel }) => {
  await panel.getByLabel('The receiver responds with').fill('200, 503, timeout');
});
await take('query-light', 'light', 'webinars/Attendance.latest.query.json');
await take('payload-dark', 'dark', 'rentals/booking.mautic.json');
await take('price-dark', 'dark', 'negotiated-prices/price.override.json');
await take('definition-light', 'light', 'negotiated-prices/GroupMember.definition.json');
await take('template-dark', 'dark', 'account-managers/introduction.template.html');

async function take(
  name: string,
  theme: 'light' | 'dark',
  file: string,
  prepare?: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  if (!isWanted(name)) return;
  const workbench = await openWorkbench({ theme, size: { width: 1720, height: 860 } });
  try {
    const { page, panel } = workbench;
    await workbench.open(file);
    await page.locator('.codelens-decoration').first().waitFor();
    await workbench.run('View: Toggle Primary Side Bar Visibility');
    await workbench.run('Rulelens: Show Preview');
    await panel.locator('h1').waitFor();
    await prepare?.(workbench);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(2_000);
    await page.screenshot({ path: `docs/images/${name}.png` });
  } finally {
    await workbench.close();
  }
}
