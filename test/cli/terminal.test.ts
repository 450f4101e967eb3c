// The built command's output, wherever it goes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/project';

const program = resolve('dist/rulelens.js');

test.for([{ CI: 'true' }, { FORCE_COLOR: '1' }])('a pipe gets no colour under %j', (env) => {
  const { stdout } = spawnSync(process.execPath, [program, 'check'], {
    cwd: project('["not"]').folder,
    env,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^a.filter.json:1:2: error: /);
  expect(stdout).not.toContain('\x1b');
});

test
  .skipIf(!existsSync('/dev/full'))
  .for(['preview a.filter.json --json', 'check --format json', '--version'])(
  '%s fails when its output cannot be written',
  (command) => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, [program, ...command.split(' ')], {
      cwd: project('true').folder,
      stdio: ['ignore', full, 'pipe'],
      encoding: 'utf8',
    });
    closeSync(full);
    expect([status, stderr]).toEqual([
      1,
      'rulelens: Cannot write the output: no space left on device.\n',
    ]);
  },
);

test('a reader that closes the pipe early is no failure', async () => {
  const child = spawn(process.execPath, [program, 'preview', 'a.filter.json'], {
    cwd: project('true').folder,
  });
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

const hostile = 'a\u009b31m\u202eb\u007f';
test.for([
  'check',
  'check --format github',
  'check --format json',
  'preview a.transform.json',
  'preview a.transform.json --json',
  'eval a.transform.json',
  'convert a.transform.json --to readable',
  'preview a.outlet.json --curl',
  `--${hostile}`,
])('%s prints no control character from the data', async (command) => {
  const { rulelens } = project({
    'a.transform.json': JSON.stringify(hostile),
    [`${hostile}.filter.json`]: JSON.stringify([hostile, 1]),
    'a.outlet.json': JSON.stringify({
      outlet_type: 'webhook',
      request: { url: 'https://example.com', content: [hostile, '{(data)}'] },
    }),
  });
  const { stdout, stderr } = await rulelens(...command.split(' '));
  expect(stdout + stderr).toContain('31m');
  expect(stdout + stderr).not.toMatch(/[\u007f-\u009f\u202e]/);
});

test('JSON output keeps the value of what it escapes', async () => {
  const { stdout } = await project({ 'a.transform.json': JSON.stringify(hostile) }).rulelens(
    'eval',
    'a.transform.json',
  );
  expect(JSON.parse(stdout)).toBe(hostile);
});
