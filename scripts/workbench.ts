// Drives the packaged extension in real VS Code, as a person would: for tests and screenshots.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { servedPath, serveEditor } from './served-editor';

export interface Workbench {
  readonly page: Page;
  /** A copy of `examples/`, unless it was to be empty. */
  readonly folder: string;
  readonly panel: FrameLocator;
  /** Loads the window afresh, with this file open. */
  open(file?: string): Promise<void>;
  /** Moves to a new folder, to which VS Code restores no editor and no unsaved text. */
  renewFolder(): void;
  run(commandTitle: string): Promise<void>;
  goTo(line: number, column: number): Promise<void>;
  close(): Promise<void>;
}

export interface WorkbenchOptions {
  readonly theme?: keyof typeof themes;
  readonly isEmpty?: boolean;
  readonly size?: { readonly width: number; readonly height: number };
}

const themes = {
  light: 'Default Light Modern',
  dark: 'Default Dark Modern',
  contrast: 'Default High Contrast',
};

const settings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'rulelens.mockApi.port': 0,
};

export async function openWorkbench({
  theme = 'dark',
  isEmpty = false,
  size = { width: 1500, height: 900 },
}: WorkbenchOptions = {}): Promise<Workbench> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rulelens-')));
  const newFolder = (): string => {
    const path = join(mkdtempSync(join(scratch, 'work-')), 'shop');
    if (!isEmpty) cpSync('examples', path, { recursive: true });
    mkdirSync(join(path, '.vscode'), { recursive: true });
    writeFileSync(
      join(path, '.vscode', 'settings.json'),
      JSON.stringify({ ...settings, 'workbench.colorTheme': themes[theme] }),
    );
    return path;
  };
  let folder = newFolder();

  const browser = await launchBrowser();
  const editor = await serveEditor({
    profile: join(scratch, 'profile'),
    vsix: resolve('rulelens.vsix'),
  });
  const page = await browser.newPage({
    viewport: size,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const choose = async (text: string, row: string, triesLeft = 5): Promise<void> => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
    const choice = page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first();
    try {
      await choice.waitFor({ timeout: 5_000 });
    } catch (error) {
      if (triesLeft === 0) throw error;
      // A palette that opened before the extensions were listed never shows their commands.
      await page.keyboard.press('Escape');
      return choose(text, row, triesLeft - 1);
    }
    await choice.click();
  };
  return {
    page,
    get folder() {
      return folder;
    },
    renewFolder() {
      folder = newFolder();
    },
    panel: page.frameLocator('iframe.webview').frameLocator('#active-frame'),
    async open(file) {
      const url = editor.urlFor(folder);
      if (file === undefined) {
        await page.goto(url.href);
        await page.locator('.explorer-folders-view').waitFor({ timeout: 60_000 });
        return;
      }
      url.searchParams.set(
        'payload',
        JSON.stringify([
          ['openFile', `vscode-remote://${url.host}${servedPath(join(folder, file))}`],
        ]),
      );
      await page.goto(url.href);
      await page.locator('.editor-instance .view-line').first().waitFor({ timeout: 60_000 });
    },
    run: (title) => choose(`>${title}`, title),
    goTo: (line, column) => choose(`:${line}:${column}`, `line ${line}`),
    async close() {
      await browser.close();
      await editor.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
