// Files that cannot be read, and more of them than can be held.
import { spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { hurryClock } from '../support/clock';
import { start } from '../support/editor';
import { project } from '../support/project';

const isWindows = process.platform === 'win32';

test.skipIf(isWindows)('link loops are skipped, and a link to nowhere is reported', async () => {
  const { folder, diagnosticLines } = project({ 'sub/a.filter.json': '["not"]' });
  symlinkSync('..', join(folder, 'sub', 'up'));
  symlinkSync('self.filter.json', join(folder, 'self.filter.json'));
  expect(await diagnosticLines()).toEqual([
    'self.filter.json:1:1 error unreadable',
    'sub/a.filter.json:1:2 error argument-count',
  ]);
});

test.skipIf(isWindows)('a pipe under the name of a data file is not waited for', async () => {
  const { folder, diagnosticLines } = project({});
  spawnSync('mkfifo', [join(folder, 'customers.csv')]);
  expect(await diagnosticLines()).toEqual(['customers.csv:1:1 error unreadable']);
});

test.skipIf(isWindows || process.getuid?.() === 0)(
  'a file without permission says so',
  async () => {
    const { folder, diagnostics } = project({ 'customers.json': '[]' });
    chmodSync(join(folder, 'customers.json'), 0);
    expect(await diagnostics()).toMatchObject([
      { message: expect.stringContaining('permission denied') },
    ]);
  },
);

test('a data file that fails to read is named by the filter that needs it', async () => {
  const editor = await start('//- /customers.json\n[]\n//- /a.filter.json\ntrue');
  editor.disk.read = () => Promise.reject(new Error('The disk is gone.'));
  expect((await editor.open('a.filter.json').lenses())[0]).toMatch(
    /no result: customers.json.*disk is gone/,
  );
});

test('a data file past 256 MB is not read', async () => {
  const { folder, diagnostics } = project({ 'customers.json': '' });
  truncateSync(join(folder, 'customers.json'), 257 * 2 ** 20);
  expect(await diagnostics()).toMatchObject([
    { code: 'limit', message: expect.stringContaining('256 MB') },
  ]);
});

test('the walk stops at 20,000 folders, and says so', async () => {
  const editor = await start('true');
  editor.disk.list = async () => ['a', 'b', 'c'].map((name) => ({ name, isFolder: true }));
  editor.disk.status = async () => undefined;
  await editor.open('rulelens.json').codes().toEqual(['limit']);
  expect(editor.published.get(editor.uri)![0].message).toContain('20,000 folders');
});

test.for([
  ['their first ones show it', '', 'would need about'],
  ['only the later ones show it', `{"a":"${'x'.repeat(70_000)}"},`, 'stopped at the limit'],
])(
  'rows that do not fit in memory give a message when %s, and other files are still checked',
  ([, first, message]) => {
    const { folder } = project({
      'customers.json': `[${first}${'{"a":[{}]},'.repeat(2_000_000)}{}]`,
      'z.transform.json': '["not"]',
    });
    const args = [
      '--max-old-space-size=200',
      resolve('dist/rulelens.js'),
      'check',
      '--format',
      'json',
    ];
    const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { file: 'customers.json', code: 'limit', message: expect.stringContaining(message) },
      { file: 'z.transform.json', code: 'argument-count' },
    ]);
  },
);

test.for([
  ['text that is not ASCII', `1,я${'x'.repeat(999)}\n`, 20_000],
  ['short rows', '1,a\n', 2_500_000],
  ['empty cells', `1,a${','.repeat(998)}\n`, 12_000],
] as const)('a CSV file of too much for the memory is refused at once: %s', ([, row, count]) => {
  const header = row.split(',').map((_, column) => `c${column}`);
  const { folder } = project({ 'customers.csv': `${header.join()}\n${row.repeat(count)}` });
  const args = ['--max-old-space-size=64', resolve('dist/rulelens.js'), 'check'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/would need about .* \[limit\]/)]);
});

test('short rows at the start do not get a file refused that fits', () => {
  const rows = (length: number, from: number, note: string) =>
    Array.from({ length }, (_, index) => `${from + index},${note}\n`).join('');
  const { folder } = project({
    'customers.csv': `external_id,note\n${rows(12_000, 1, '')}${rows(5_000, 20_000, 'x'.repeat(2_000))}`,
  });
  const args = ['--max-old-space-size=200', resolve('dist/rulelens.js'), 'check'];
  expect(spawnSync(process.execPath, args, { cwd: folder }).status).toBe(0);
});

test('a terminal shows progress, and is left clean', async () => {
  const rows = Array.from({ length: 300 }, (_, index) => ({ external_id: `${index}` }));
  const { rulelens, statuses } = project({ 'customers.json': JSON.stringify(rows) });
  hurryClock();
  await rulelens('check');
  expect(statuses.join()).toMatch(/Checking customers.json \d+%/);
  expect(statuses.at(-1)).toBe('');
});
