// Retakes the pictures in docs/images from the packaged extension.
import { openWorkbench, type Workbench } from './workbench';

await take('filter-dark', 'dark', 'vip.filter.json', async (workbench) => {
  await workbench.goTo(7, 46);
  await workbench.page.keyboard.press('ControlOrMeta+Shift+ArrowRight');
  await workbench.page.keyboard.type('en');
  await workbench.page.keyboard.press('Escape');
  await workbench.panel.getByText('Since the last save').waitFor();
});
await take('transform-light', 'light', 'shopify-product.transform.json', async () => {});

async function take(
  name: string,
  theme: 'light' | 'dark',
  file: string,
  prepare: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  const workbench = await openWorkbench({ theme, size: { width: 1600, height: 860 } });
  try {
    const { page, panel } = workbench;
    await workbench.open(file);
    await page.locator('.codelens-decoration', { hasText: 'sample:' }).waitFor();
    await workbench.run('View: Toggle Primary Side Bar Visibility');
    await workbench.run('Rulelens: Show Preview');
    await panel.locator('h1').waitFor();
    await prepare(workbench);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(2_000);
    await page.screenshot({ path: `docs/images/${name}.png` });
  } finally {
    await workbench.close();
  }
}
