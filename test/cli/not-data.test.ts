// Files that only look like data, and arguments that only look like paths.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { project } from '../support/project';

describe('lock and attribute files', () => {
  test.for([
    '~$shop.customers.xlsx',
    '._shop.customers.csv',
    '__MACOSX/._a.filter.json',
    '.#a.filter.json',
    'exports/.~lock.list.csv#',
    'exports/~$list.xlsx',
  ])('%s is ignored', async (name) => {
    const { diagnostics, preview } = project({
      'rulelens.json': '{"sources": {"exports/*": {"kind": "customers"}}}',
      'exports/list.csv': 'email\nann@example.com\n',
      'a.filter.json': '["CUSTOMER.email"]',
      [name]: '\0\x05\x16\x07Ann',
    });
    expect((await diagnostics()).filter(({ file }) => file !== 'a.filter.json')).toEqual([]);
    expect(await preview()).toMatchObject({ total: 1 });
  });

  test('one that a shell pattern names is skipped', async () => {
    const files = { 'a.customers.csv': 'email\nann@example.com\n', '~$a.customers.xlsx': '\0Ann' };
    const { status, stderr } = await project(files).rulelens('check', ...Object.keys(files));
    expect([status, stderr]).toEqual([0, expect.stringContaining('Checked 1 file: no problems.')]);
  });
});

describe('an empty data file', () => {
  test.for([
    ['customers.csv', '', 'is empty'],
    ['customers.csv', '\ufeff \r\n\r\n', 'is empty'],
    ['customers.csv', ';;\r\n;;\r\n', 'is empty'],
    ['customers.csv', 'external_id,email\n', 'has a header but no rows'],
    ['customers.json', '', 'is empty'],
    ['events.jsonl', '\n', 'is empty'],
    ['products.csv', 'external_id,price', 'has a header but no rows'],
    ['contacts.tsv', '', 'is empty'],
    ['catalog.csv', '', 'is empty'],
  ])('%s with %j gets a warning', async ([name, text, message]) => {
    expect(await project({ [name]: text }).diagnostics()).toMatchObject([
      { severity: 'warning', code: 'empty-file', message: expect.stringContaining(message) },
    ]);
  });

  test('an empty list is meant', async () => {
    expect(await project({ 'customers.json': '[]' }).diagnostics()).toEqual([]);
  });

  test('is named by an export that reads it', async () => {
    const { rulelens } = project({ 'customers.csv': '', 'a.filter.json': 'true' });
    expect((await rulelens('export', 'a.filter.json')).stderr).toMatch(/customers.csv.*is empty/);
  });
});

describe('a pattern that the shell did not expand', () => {
  const names = ['[old].filter.json', 'a.filter.json', 'fi (1)/b.filter.json', 'se/c.filter.json'];
  const files = Object.fromEntries(
    [...names, 'node_modules/x/d.filter.json'].map((name) => [name, '["not"]']),
  );
  const filesChecked = async (pattern: (folder: string) => string) => {
    const { rulelens, folder } = project(files);
    const { stdout } = await rulelens('check', '--format', 'json', pattern(folder));
    return JSON.parse(stdout).diagnostics.map(({ file }: { file: string }) => file);
  };

  test.for([
    ['*.filter.json', names.slice(0, 2)],
    ['./?.filter.json', ['a.filter.json']],
    ['**/*.filter.json', names],
    ['s*', ['se/c.filter.json']],
    [join('fi (1)', '*.json'), ['fi (1)/b.filter.json']],
    ['[old].filter.json', ['[old].filter.json']],
  ] as const)('%s', async ([pattern, expected]) => {
    expect(await filesChecked(() => pattern)).toEqual(expected);
  });

  test('may be absolute', async () => {
    expect(await filesChecked((folder) => join(folder, 'se', '*'))).toEqual(['se/c.filter.json']);
  });

  test('works for "test" too', async () => {
    const { rulelens } = project({
      'a.filter.json': 'true',
      'a.cases.json': '{"cases": [{"input": {}, "expect": true}]}',
    });
    expect((await rulelens('test', '*.cases.json')).stdout).toContain('1 passed, 0 failed');
  });

  test('is a wrong call if nothing matches', async () => {
    expect(await project(files).rulelens('check', '*.filtre.json')).toMatchObject({
      status: 2,
      stderr: 'rulelens: No file matches *.filtre.json.',
    });
  });
});
