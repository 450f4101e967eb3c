// The packaged extension in an empty folder, as someone new to it would start.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench, type Workbench } from '../../scripts/workbench';

let workbench: Workbench;

beforeAll(async () => {
  workbench = await openWorkbench({ isEmpty: true });

  await workbench.open();
});
afterAll(() => workbench.close());

const headline = () => expect.poll(() => workbench.panel.locator('h1').allTextContents());

test('the walkthrough leads to a filter with a result', async () => {
  const { page } = workbench;
  await workbench.run('Rulelens: Get Started');
  await page.getByText('New Filter', { exact: true }).click();
  await page.getByText('Creates NAME.filter.json').waitFor();
  await page.keyboard.press('Enter');
  await headline().toEqual([expect.stringMatching(/matches 1 of 8 customers/i)]);
});

test('a new price override has a price, which the mock API serves until it is stopped', async () => {
  const { page } = workbench;
  await workbench.run('Rulelens: New File');
  await page.getByText('ShopiMind: Price override').click();
  await headline().toEqual(['Léa Roux (1) pays 39 for LAMP']);

  await workbench.goTo(1, 1);
  await page.keyboard.type(' ');
  await workbench.run('Rulelens: Start Mock API');
  await page.getByText('does not see the unsaved changes').first().waitFor();
  const status = page.locator('.statusbar').getByText('Mock API 127');
  const [host] = /127\S+\d/.exec((await status.textContent())!)!;
  const response = await fetch(`http://${host}/rulelens/price?contact=1&product=LAMP`);
  expect(await response.json()).toMatchObject({ value: 39 });

  await workbench.run('Rulelens: Start Mock API');
  await page.getByText('The mock API is already running').first().waitFor();
  await page.getByRole('button', { name: 'Restart', exact: true }).waitFor();
  expect(await status.textContent()).toContain(host);
  await status.click();
  await expect.poll(() => status.count()).toBe(0);
});
