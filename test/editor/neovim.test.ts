import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch';

test('Neovim, set up as the docs say, gets diagnostics, completion and hover', () => {
  const [, setup] = /```lua\n([^]*?)```/.exec(readFileSync('docs/editors.md', 'utf8'))!;
  const command = [process.execPath, resolve('dist/rulelens.js')]
    .map((part) => `[[${part}]]`)
    .join(', ');
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'init.lua'),
    setup.replace("cmd = { 'rulelens'", `cmd = { ${command}`),
  );

  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    join(folder, 'init.lua'),
    'examples/vip.filter.json',
  ];
  const { stdout, stderr, error } = spawnSync(
    'nvim',
    [...args, '-c', 'luafile test/editor/neovim.lua', '-c', 'qall!'],
    { encoding: 'utf8', timeout: 100_000 },
  );
  expect(error).toBeUndefined();
  expect(stdout, stderr).not.toBe('');
  expect(JSON.parse(stdout)).toEqual({
    diagnostics: [
      expect.stringContaining('Did you mean "polku__tier"?'),
      'This string has no closing quote.',
    ],
    completions: expect.arrayContaining(['polku__orders', 'can_email']),
    hover: expect.stringContaining('True when every clause is truthy.'),
  });
});
