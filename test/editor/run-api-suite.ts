// Runs api-suite.ts in desktop VS Code where that can be had, and in the served one otherwise.
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/browser';
import { serveEditor, servedPath } from '../../scripts/served-editor';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rulelens-')));
const [workspace, resultFile] = [join(scratch, 'workspace'), join(scratch, 'result.json')];
// VS Code gives a suite the `vscode` module only if it lies inside the extension.
const suite = resolve('.cache/api-suite.cjs');

try {
  cpSync('examples', join(workspace, 'shop'), { recursive: true });
  await build({
    entryPoints: ['test/editor/api-suite.ts'],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const desktop = await findDesktop();
  console.log(`Running in ${desktop ? 'desktop' : 'npm-served'} VS Code.`);
  await (desktop ? runOnDesktop(desktop) : runServed());
  const { failed, lines } = JSON.parse(readFileSync(resultFile, 'utf8'));
  console.log(lines.join('\n'));
  process.exitCode = failed > 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

async function findDesktop() {
  const hasScreen =
    process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (process.argv.includes('--served') || !hasScreen) return undefined;
  return downloadAndUnzipVSCode({ version: '1.100.3', cachePath: resolve('.cache/desktop') }).catch(
    (error) => {
      console.log(`Desktop VS Code could not be downloaded: ${error.message}`);
      return undefined;
    },
  );
}

async function runOnDesktop(vscodeExecutablePath: string) {
  const launchArgs = [
    workspace,
    '--disable-extensions',
    `--user-data-dir=${join(scratch, 'user')}`,
  ];
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: resolve(),
    extensionTestsPath: suite,
    launchArgs,
  });
}

async function runServed() {
  const browser = await launchBrowser();
  const editor = await serveEditor({ profile: join(scratch, 'profile') });
  try {
    const url = editor.urlFor(workspace);
    const remote = (path: string) => `vscode-remote://${url.host}${servedPath(path)}`;
    url.searchParams.set(
      'payload',
      JSON.stringify([
        ['extensionDevelopmentPath', remote(resolve())],
        ['extensionTestsPath', remote(suite)],
      ]),
    );
    await (
      await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] })
    ).goto(url.href);
    for (const deadline = Date.now() + 600_000; !existsSync(resultFile); await setTimeout(200)) {
      if (Date.now() > deadline) throw new Error('The suite did not finish in ten minutes.');
    }
  } finally {
    await browser.close();
    await editor.stop();
  }
}
