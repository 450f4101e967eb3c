import type { Locator } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openWorkbench, type Workbench, type WorkbenchOptions } from '../../scripts/workbench';

export const lens = '.codelens-decoration';

export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allTextContents()).join(' ').replace(/\s+/g, ' '));

/** One VS Code for the tests of a file, with a new folder for each. */
export function useWorkbench(options?: WorkbenchOptions) {
  // It is filled in before the first test.
  const workbench = {} as Workbench;
  beforeAll(async () => void Object.setPrototypeOf(workbench, await openWorkbench(options)));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      await workbench.page.screenshot({ path: `.cache/failures/${task.name.slice(0, 30)}.png` });
    }
    workbench.renewFolder();
  });
  afterAll(() => workbench.close());
  return {
    workbench,
    inPage: (selector: string) => textOf(workbench.page.locator(selector)),
    inPanel: (selector: string) => textOf(workbench.panel.locator(selector)),
  };
}

/** The editor drops a click on a lens that it is replacing, as it does just after files are written. */
export async function openPanelFrom(
  page: Awaited<ReturnType<typeof openWorkbench>>['page'],
  text: string,
) {
  await expect
    .poll(
      async () => {
        await page.locator(lens).getByText(text).click();
        await page.waitForTimeout(1_000);
        return page.locator('iframe.webview').count();
      },
      { timeout: 15_000 },
    )
    .toBeGreaterThan(0);
}
