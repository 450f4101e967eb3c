// Writes are whole or not at all, whatever stops them and whoever else is writing.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nodeDisk } from '../../server/src/disk/node-disk';
import { project } from '../support/project';

const program = resolve('dist/rulelens.js');
const isWindows = process.platform === 'win32';

function customers(count: number) {
  const rows = Array.from({ length: count }, (_, id) => `${id + 1},buyer${id}@example.com,true\n`);
  return `external_id,email,can_email\n${rows.join('')}`;
}

function shop(count = 75) {
  const made = project({
    'customers.csv': customers(count),
    'a.filter.json': '["CUSTOMER.can_email"]',
    'list.csv': 'Email\nann@example.com\n',
    'audience.csv': 'last week\n',
  });
  const path = (name: string) => join(made.folder, name);
  const read = (name: string) => fs.readFileSync(path(name), 'utf8');
  const names = () => fs.readdirSync(made.folder).sort();
  const contents = () => names().map((name) => [name, read(name)]);
  /** The limit counts blocks of 512 bytes. */
  const withFileLimit = (blocks: number, command: string) =>
    spawnSync(
      'sh',
      ['-c', `ulimit -f ${blocks}; "$0" "$1" ${command}`, process.execPath, program],
      {
        cwd: made.folder,
        encoding: 'utf8',
      },
    );
  return { ...made, path, read, names, contents, withFileLimit };
}

describe.skipIf(isWindows)('on a full disk', () => {
  test.for([
    'export a.filter.json',
    'export a.filter.json --format csv',
    'preview a.filter.json --json',
    '--help',
  ])('%s fails, and takes back what it added to a file', (command) => {
    const { withFileLimit, read } = shop();
    expect(withFileLimit(1, `${command} >> audience.csv`)).toMatchObject({
      status: 1,
      stderr: 'rulelens: Cannot write the output: file too large.\n',
    });
    expect(read('audience.csv')).toBe('last week\n');
  });

  test.for(['cases a.filter.json', 'serve --port 0'])(
    '%s ends and reports no success',
    (command) => {
      expect(shop().withFileLimit(0, `${command} > out.txt`)).toMatchObject({
        status: 1,
        stderr: 'rulelens: Cannot write the output: file too large.\n',
      });
    },
  );

  test('a message that is lost makes the command fail', () => {
    expect(shop().withFileLimit(0, 'export a.filter.json 2> log.txt').status).toBe(1);
  });

  test.for([
    [1, 'export a.filter.json --out audience.csv', 'audience.csv'],
    [0, 'use list.csv --as customers', 'rulelens.json'],
    [0, 'cases a.filter.json --write', 'a.cases.json'],
    [1, 'init new/shop', 'new/shop/customers.json'],
  ] as const)('with %i blocks, %s changes nothing', ([blocks, command, name]) => {
    const { withFileLimit, contents, path } = shop();
    if (command.startsWith('init')) fs.rmSync(path('rulelens.json'));
    const before = contents();
    expect(withFileLimit(blocks, command)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `rulelens: Cannot write ${name}. File too large.\n`,
    });
    expect(contents()).toEqual(before);
  });
});

test('an export into a pipe that is closed early gives no count', async () => {
  const child = spawn(process.execPath, [program, 'export', 'a.filter.json'], {
    cwd: shop().folder,
  });
  child.stdout.destroy();
  const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, messages.join('')]).toEqual([
    0,
    'rulelens: The output is incomplete: the pipe was closed before the end.\n',
  ]);
});

test.skipIf(isWindows).for(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  '%s during an export leaves the folder as it was',
  async (signal) => {
    const { folder, names, contents, write, path } = shop();
    const before = contents();
    // Another writer's lock holds the export back, with its temporary file on the disk.
    write('.rulelens.lock', '');
    const args = [program, 'export', 'a.filter.json', '--out', 'audience.csv'];
    const child = spawn(process.execPath, args, { cwd: folder });
    await expect.poll(() => names().join(), { timeout: 9_000 }).toContain('.tmp');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    fs.rmSync(path('.rulelens.lock'));
    expect(contents()).toEqual(before);
  },
);

describe.for([
  ['audience.csv', 'export a.filter.json --out audience.csv', 'buyer0@example.com'],
  ['rulelens.json', 'use list.csv --as customers', 'list.csv'],
])('replacing %s', ([name, command, written]) => {
  const args = command.split(' ');

  test('is refused if it is read-only', async () => {
    const { rulelens, path, contents } = shop();
    const before = contents();
    fs.chmodSync(path(name), 0o444);
    const { status, stderr } = await rulelens(...args);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(new RegExp(`${name}.* read-only`));
    expect(contents()).toEqual(before);
  });

  test.skipIf(isWindows).for([0o664, 0o600])('keeps the mode %i', async (mode) => {
    const { rulelens, path, read } = shop();
    fs.chmodSync(path(name), mode);
    await rulelens(...args);
    expect(read(name)).toContain(written);
    expect(fs.statSync(path(name)).mode & 0o777).toBe(mode);
  });

  test.skipIf(isWindows)('keeps a link', async () => {
    const { rulelens, path, read } = shop();
    fs.renameSync(path(name), path('shared'));
    fs.symlinkSync('shared', path(name));
    await rulelens(...args);
    expect(fs.readlinkSync(path(name))).toBe('shared');
    expect(read('shared')).toContain(written);
  });
});

test.skipIf(isWindows)('a link to a file that does not exist yet stays a link', async () => {
  const { rulelens, path, read } = shop();
  fs.symlinkSync('week-12.csv', path('latest.csv'));
  await rulelens('export', 'a.filter.json', '--out', 'latest.csv');
  expect(fs.readlinkSync(path('latest.csv'))).toBe('week-12.csv');
  expect(read('week-12.csv')).toContain('buyer0@example.com');
});

describe('with a second writer', () => {
  test.for(['{}', undefined])(
    'ten commands at once lose no entry, starting from %s',
    { timeout: 120_000 },
    async (configuration) => {
      const lists = Array.from({ length: 10 }, (_, index) => `list${index}.csv`);
      const { folder } = project({
        'rulelens.json': configuration,
        ...Object.fromEntries(lists.map((name) => [name, customers(3)])),
      });
      await Promise.all(
        lists.map((name) =>
          promisify(execFile)(process.execPath, [program, 'use', name, '--as', 'customers'], {
            cwd: folder,
          }),
        ),
      );
      const { sources } = JSON.parse(fs.readFileSync(join(folder, 'rulelens.json'), 'utf8'));
      expect(Object.keys(sources).sort()).toEqual(lists);
      expect(fs.readdirSync(folder).sort()).toEqual([...lists, 'rulelens.json']);
    },
  );

  /** Calls `save` each time that the command has read the file. */
  function afterReading(name: string, save: () => void) {
    const { read } = nodeDisk;
    const spy = vi.spyOn(nodeDisk, 'read').mockImplementation(async (path) => {
      const bytes = await read(path);
      if (path.endsWith(name)) save();
      return bytes;
    });
    onTestFinished(() => spy.mockRestore());
  }

  test('an edit that is saved during "use" is kept', async () => {
    const { rulelens, write, read } = shop();
    let saves = 0;
    afterReading('rulelens.json', () => {
      if (saves++ === 0) write('rulelens.json', '{"rules": {"unknown-field": "off"}}');
    });
    expect((await rulelens('use', 'list.csv', '--as', 'customers')).status).toBe(0);
    expect(JSON.parse(read('rulelens.json'))).toMatchObject({
      rules: { 'unknown-field': 'off' },
      sources: { 'list.csv': { kind: 'customers' } },
    });
  });

  test('a file that keeps changing is refused', async () => {
    const { rulelens, write, read } = shop();
    let text = '{}';
    afterReading('rulelens.json', () => write('rulelens.json', (text += '\n')));
    expect(await rulelens('use', 'list.csv', '--as', 'customers')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'rulelens: Cannot write rulelens.json. Another program is changing it. Try again.',
    });
    expect(read('rulelens.json')).toBe(text);
  });

  test('the lock of a killed process is removed', async () => {
    const { rulelens, write, path, names } = shop();
    write('.rulelens.lock', '');
    fs.utimesSync(path('.rulelens.lock'), new Date('2020-01-01'), new Date('2020-01-01'));
    expect((await rulelens('use', 'list.csv', '--as', 'customers')).status).toBe(0);
    expect(names()).not.toContain('.rulelens.lock');
  });
});
