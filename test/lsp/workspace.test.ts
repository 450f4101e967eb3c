import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { CompletionList } from 'vscode-languageserver';
import { edit, fullCapabilities, start, uriOf } from '../support/editor';
import { withCustomers } from '../support/fixture';

const typo = '["CUSTOMER.acme__pionts"]';

describe('what depends on what', () => {
  test('unsaved data wins over the disk, until it is closed', async () => {
    const editor = await edit(withCustomers(typo));
    await editor.codes().toEqual(['unknown-field']);
    editor.open('customers.json', '[{"acme__pionts": 1}]');
    await editor.codes('a.filter.json').toEqual([]);
    editor.close('customers.json');
    await editor.codes('a.filter.json').toEqual(['unknown-field']);
  });

  test('editing a filter reads nothing again, and checks no other file', async () => {
    const editor = await edit(
      withCustomers(`//- /b.filter.json\n${typo}\n//- /a.filter.json\ntrue`),
    );
    await editor.open('b.filter.json').codes().toEqual(['unknown-field']);
    await editor.loaded();
    editor.published.clear();
    editor.disk.reads.length = 0;
    await editor.type('["not"]', 'a.filter.json').codes().toEqual(['argument-count']);
    await editor.lenses();
    expect([...editor.published.keys()]).toEqual([uriOf('a.filter.json')]);
    expect(editor.disk.reads).toEqual([]);
  });

  test('opening a data file, or adding an unrelated one, checks no filter again', async () => {
    const editor = await edit(withCustomers(typo));
    await editor.codes().toEqual(['unknown-field']);
    editor.published.clear();
    editor.disk.write('notes/b.filter.json', 'true');
    editor.changedOnDisk('notes/b.filter.json');
    await editor.open('customers.json').codes().toEqual([]);
    await editor.open('notes/b.filter.json').codes().toEqual([]);
    expect(editor.published.has(uriOf('a.filter.json'))).toBe(false);
  });

  test('a deleted folder takes its data with it', async () => {
    const editor = await edit(
      `//- /data/customers.json\n[{"acme__points": 1}]\n//- /a.filter.json\n${typo}`,
    );
    await editor.codes().toEqual(['unknown-field']);
    editor.disk.write('data/customers.json', undefined);
    editor.changedOnDisk('data');
    await editor.codes().toEqual([]);
    expect((await editor.lenses())[0]).toContain('built-in samples');
  });

  test('a change on disk is noticed in an editor that watches nothing', async () => {
    const editor = await edit(typo, { capabilities: {} });
    await editor.codes().toEqual([]);
    editor.disk.write('customers.csv', 'acme__points\n1');
    await editor.codes().toEqual(['unknown-field']);
    expect(editor.received('client/registerCapability')).toEqual([]);
  });
});

test('requests are answered while data loads, and refreshed when it arrives', async () => {
  const capabilities = { ...fullCapabilities, workspace: { codeLens: { refreshSupport: true } } };
  const editor = await start(withCustomers(typo), { capabilities });
  const release = editor.disk.hold('customers.json');
  await editor.open('a.filter.json', '["CUSTOMER.$0acme__pionts"]').codes().toEqual([]);
  const { isIncomplete, items } = await editor.request<CompletionList>('completion');
  expect([isIncomplete, items.some(({ label }) => label === 'can_email')]).toEqual([true, true]);
  expect(await editor.lenses()).toEqual(['loading data…']);

  release();
  await editor.codes().toEqual(['unknown-field']);
  await expect.poll(() => editor.received('workspace/codeLens/refresh').length).toBeGreaterThan(0);
  expect((await (await editor.loaded()).lenses())[0]).toMatch(/^matches 0 of 4 customers/);
});

test('a slow reload holds up no request that does not need it', async () => {
  const editor = await edit(withCustomers('["not",\n["CUSTOMER.$0"]\n]'));
  const release = editor.disk.hold('customers.json');
  editor.changedOnDisk('customers.json');
  expect(await editor.request('foldingRange')).toHaveLength(1);
  expect((await editor.request<CompletionList>('completion')).isIncomplete).toBe(true);
  release();
  expect((await (await editor.loaded()).lenses())[0]).toContain('of 4 customers');
});

test('data that no open file needs is forgotten after a while', async () => {
  const editor = await edit(withCustomers(typo));
  editor.configure({ diagnostics: { scope: 'openFiles' } });
  editor.close('a.filter.json');
  await editor.codes().toEqual([]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  const status = vi.spyOn(editor.disk, 'status');
  // Each poll looks at the files that are remembered, and forgets more of them.
  const isPolled = async () => {
    status.mockClear();
    await setTimeout(1_500);
    return status.mock.calls.some(([path]) => path.endsWith('customers.json'));
  };
  await expect.poll(isPolled, { timeout: 30_000 }).toBe(false);
});

describe('projects', () => {
  test('an open data file counts before it is first saved', async () => {
    const editor = await edit(typo);
    editor.open('new.customers.json', '[{"acme__points": 1}]');
    await editor.codes('a.filter.json').toEqual(['unknown-field']);
  });

  test('each sees only its own data', async () => {
    const editor = await edit(
      withCustomers(`
      //- /node_modules/x/a.customers.json
      [{}]
      //- /inner/rulelens.json
      {}
      //- /inner/customers.json
      [{}]
      //- /inner/deep/b.filter.json
      true
      //- /a.filter.json
      true`),
    );
    expect((await editor.lenses())[0]).toBe('matches 4 of 4 customers');
    expect((await editor.open('inner/deep/b.filter.json').lenses())[0]).toBe(
      'matches 1 of 1 customer',
    );
  });

  test('without rulelens.json, no subfolder is entered and no bare name counts', async () => {
    const files =
      '//- /sub/a.customers.json\n[{}]\n//- /customers.json\n[{}]\n//- /x.customers.json\n[{}, {}]\n//- /a.filter.json\ntrue';
    const editor = await edit(files, { isProject: false });
    expect((await editor.lenses())[0]).toBe('matches 2 of 2 customers');
    await editor.extension('rulelens/suites');
    expect(editor.disk.listed).toContain('');
    expect(editor.disk.listed).not.toContain('sub');
  });
});

describe('documents', () => {
  test('outside a project, problems go when the document closes', async () => {
    const editor = await edit('["not"]', { isProject: false });
    await editor.codes().toEqual(['argument-count']);
    editor.close('a.filter.json');
    await editor.codes().toEqual([]);
  });

  test('an untitled one works, as a filter or a transform by its text', async () => {
    const editor = await start('true', { isProject: false });
    await editor
      .open('untitled:Untitled-1', '["CUSTOMER.can_emial"]', 'rulelens')
      .codes()
      .toEqual(['unknown-field']);
    expect((await editor.type('{"a": ["SRC.id"]}').lenses())[0]).toContain('transforms 2 of 2');
  });

  test("the old side of a git diff, and other people's JSON, get nothing", async () => {
    const editor = await start('true');
    editor.open(`${uriOf('a.filter.json').replace('file:', 'git:')}?HEAD`, '["not"]');
    expect(await editor.open('package.json', '{,').request('hover')).toBeNull();
    await editor.open('a.filter.json').codes().toEqual([]);
    expect([...editor.published.keys()]).toEqual([uriOf('a.filter.json')]);
  });

  test("diagnostics come back under the client's spelling of the URI", async () => {
    const editor = await start(withCustomers('true'));
    const uri = uriOf('a.filter.json').replace('%C3%A9', '%c3%a9').replace('%3A', ':');
    await editor.open(uri, typo).codes().toEqual(['unknown-field']);
  });

  test('syntax errors in plain JSON are left to an editor that reports them', async () => {
    const editor = await start('true', { initializationOptions: { handlesJson: true } });
    await editor.open('customers.json', '[{"a": 1,}]').codes().toEqual([]);
    await editor.open('customers.jsonl', '{"a": 1,}', 'jsonl').codes().toEqual(['syntax']);
    await editor.open('a.filter.json', '["not", true,]', 'rulelens').codes().toEqual(['syntax']);
  });
});
