// Shows the examples: first in the terminal, then in an editor.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import which from 'which';
import { serveEditor } from './served-editor';

const previewed = [
  'vip.filter.json',
  'basket-reminder.filter.json',
  'club-members.filter.json',
  'shopify-product.transform.json',
  'negotiated-prices/price.override.json',
  'account-managers/key-accounts.segment.json',
  'account-managers/introduction.template.html',
];
rulelens('check', 'examples');
for (const name of previewed) rulelens('preview', `examples/${name}`, '--limit', '3');

if (which.sync('code', { nothrow: true })) {
  console.log('\nOpening examples/ in VS Code.');
  // On Windows `code` is a batch file, which only a shell can run, and only a shell needs quotes.
  const shell = process.platform === 'win32';
  const args = [
    `--extensionDevelopmentPath=${resolve()}`,
    resolve('examples'),
    resolve('examples/vip.filter.json'),
  ];
  process.exitCode =
    spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: 'inherit' })
      .status ?? 1;
} else {
  const packaging = spawnSync('npm run package', { shell: true, encoding: 'utf8' });
  if (packaging.status !== 0) throw new Error(packaging.stdout + packaging.stderr);
  const editor = await serveEditor({
    profile: resolve('.cache/profile'),
    vsix: resolve('rulelens.vsix'),
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void editor.stop());
  console.log(
    `\nOpen this in a browser, then open vip.filter.json. Ctrl+C stops it.\n\n  ${editor.urlFor(resolve('examples')).href}\n`,
  );
}

function rulelens(...args: string[]): void {
  console.log(`\n$ rulelens ${args.join(' ')}`);
  spawnSync(process.execPath, ['dist/rulelens.js', ...args], { stdio: 'inherit' });
}
