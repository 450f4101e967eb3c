// The clones that CI makes, and what git keeps outside a commit's own files.
import { createHash } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { commitAll, git } from '../support/repository';
import { committed, reviewed } from '../support/review';
import { shop } from '../support/shopimind';

const customers =
  'email,can_email,can_sms\nmia@example.com,true,false\nleo@example.com,true,true\n';
const [email, sms] = [['CUSTOMER.can_email'], ['CUSTOMER.can_sms']];
const refusal = (text: RegExp) => ({ status: 2, stdout: '', stderr: expect.stringMatching(text) });
const lostOne = { file: 'fi/a.filter.json', gained: 0, lost: 1 };

/** Clones a pull request's branch, which edits a filter in `fi` and one in `se`. */
function cloned(...flags: string[]) {
  const origin = committed({
    'fi/rulelens.json': {},
    'fi/customers.csv': customers,
    'fi/a.filter.json': email,
    'se/Tier.definition.json': shop['Tier.definition.json'],
    'se/b.filter.json': true,
  });
  git(origin.folder, 'branch', '-M', 'main');
  git(origin.folder, 'checkout', '-q', '-b', 'edit');
  git(origin.folder, 'config', 'uploadpack.allowFilter', 'true');
  origin.write('fi/a.filter.json', sms);
  origin.write('se/b.filter.json', false);
  commitAll(origin.folder);
  const clone = reviewed({ 'rulelens.json': undefined });
  git(clone.folder, 'clone', '-q', ...flags, pathToFileURL(origin.folder).href, '.');
  return clone;
}

describe('a shallow clone', () => {
  test.each(['', 'origin/main', 'HEAD~1'])(
    '--base %j names the cause, and a remedy that works',
    async (base) => {
      const { rulelens, changes, folder } = cloned('--depth=1');
      const result = await rulelens('diff', '--base', base);
      expect(result).toEqual(refusal(/shallow clone.*fetch-depth: 0/));
      const [, remedy] = /with: git (.*?)\. /.exec(result.stderr)!;
      git(folder, ...remedy.replaceAll('"', '').split(' '));
      const mergeBase = git(folder, 'merge-base', 'origin/main', 'HEAD').trim();
      expect(await changes('fi', '--base', mergeBase)).toMatchObject([lostOne]);
    },
  );

  test('an empty --base in a full clone has another cause', async () => {
    expect(await cloned().rulelens('diff', '--base', '')).toEqual(
      refusal(/is empty.*target branch/),
    );
  });
});

describe.each(['blob:none', 'tree:0'])('a clone with --filter=%s', (filter) => {
  test('compares with its own commit', async () => {
    const { write, changes } = cloned(`--filter=${filter}`);
    write('fi/a.filter.json', email);
    expect(await changes()).toMatchObject([{ gained: 1 }]);
  });

  test.each([[[]], [['--sparse']]])('with %j, names a remedy that works', async (flags) => {
    const { rulelens, changes, folder } = cloned(`--filter=${filter}`, ...flags);
    if (flags.length > 0) git(folder, 'sparse-checkout', 'set', 'fi');
    const result = await rulelens('diff', '--base', 'origin/main');
    // Git releases that do not know GIT_NO_LAZY_FETCH fetch the files themselves.
    if (result.status !== 0) {
      expect(result).toEqual(refusal(/partial clone/));
      git(folder, .../Run "git (.*?)"/.exec(result.stderr)![1].split(' '));
    }
    expect(await changes('fi', '--base', 'origin/main')).toMatchObject([lostOne]);
  });
});

test('a sparse checkout deletes nothing, and a change outside it is named', async () => {
  const { report, changes, rulelens, folder } = cloned('--sparse');
  git(folder, 'sparse-checkout', 'set', 'fi');
  expect(await report()).toEqual({
    changes: [],
    notes: [{ file: '.', text: expect.stringContaining('leaves out 2 unchanged Rulelens files') }],
  });
  expect(await changes('--base', 'origin/main')).toMatchObject([
    lostOne,
    { file: 'se/b.filter.json', summary: expect.stringContaining('outside the sparse checkout') },
  ]);
  expect(
    (await rulelens('diff', '--base', 'origin/main', '--format', 'markdown')).stdout,
  ).toContain('### The outcome of 1 file changes; 1 changed path could not be compared');
});

describe('a submodule', () => {
  function withSubmodule() {
    const inner = committed({ 'customers.csv': customers, 'a.filter.json': email });
    const outer = reviewed({});
    git(outer.folder, 'init', '-q');
    const url = pathToFileURL(inner.folder).href;
    git(outer.folder, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', url, 'fi');
    commitAll(outer.folder);
    return outer;
  }

  test('is compared when it is checked out, with edits that it has not committed too', async () => {
    const { write, report, folder } = withSubmodule();
    expect(await report()).toEqual({ changes: [], notes: [] });
    write('fi/a.filter.json', sms);
    expect(await report()).toMatchObject({ changes: [lostOne], notes: [] });
    commitAll(join(folder, 'fi'));
    expect(await report()).toMatchObject({
      changes: [lostOne],
      notes: [{ file: 'fi', text: expect.stringContaining('submodule changes') }],
    });
  });

  test('is named when it has changed and is not checked out', async () => {
    const { write, changes, rulelens, folder } = withSubmodule();
    write('fi/a.filter.json', sms);
    commitAll(join(folder, 'fi'));
    commitAll(folder);
    git(folder, 'submodule', 'deinit', '-q', 'fi');
    expect(await changes()).toEqual([]);
    expect(await changes('--base', 'HEAD~1')).toMatchObject([
      { file: 'fi', summary: expect.stringMatching(/submodule.*not compared/) },
    ]);
    expect((await rulelens('diff', '--base', 'HEAD~1')).stdout).toContain(
      '1 changed path could not be compared',
    );
  });
});

test('a changed Git LFS file is named', async () => {
  const hash = createHash('sha256').update(customers).digest('hex');
  const { write, changes } = committed({
    'customers.csv': `version https://git-lfs.github.com/spec/v1\noid sha256:${hash}\nsize ${customers.length}\n`,
    'a.filter.json': sms,
  });
  write('customers.csv', customers);
  expect(await changes()).toEqual([]);
  write('customers.csv', customers.replace('false', 'true'));
  expect(await changes()).toMatchObject([
    { file: 'customers.csv', summary: expect.stringContaining('Git LFS') },
  ]);
});

test.skipIf(process.platform === 'win32')('a change behind a link is seen', async () => {
  const { write, changes, folder } = reviewed({
    'common/people.csv': customers,
    'fi/rulelens.json': {},
    'fi/a.filter.json': sms,
  });
  symlinkSync('../common/people.csv', join(folder, 'fi/customers.csv'));
  commitAll(folder);
  expect(await changes()).toEqual([]);
  write('common/people.csv', customers.replace('true,true', 'true,false'));
  expect(await changes()).toMatchObject([lostOne]);
});
