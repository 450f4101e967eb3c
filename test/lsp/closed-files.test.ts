// Problems for the whole project.
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { edit, start, uriOf, type Editor } from '../support/editor';
import { withCustomers } from '../support/fixture';
import { project } from '../support/project';

const typo = '["CUSTOMER.acme__pionts"]';
const timesPublished = (editor: Editor, name: string) =>
  editor
    .received('textDocument/publishDiagnostics')
    .filter((params) => (params as { uri: string }).uri === uriOf(name)).length;

/** A closed file that appears is checked after all that was due before it. */
async function untilIdle(editor: Editor, marker = `z${editor.disk.files.size}.filter.json`) {
  editor.disk.write(marker, '["not"]');
  editor.changedOnDisk(marker);
  await editor.codes(marker).toEqual(['argument-count']);
}

test('with nothing open, the editor shows what check shows', async () => {
  const fixture = withCustomers(`
    //- /a.filter.json
    ${typo}
    //- /fine.filter.json
    true
    //- /deep/er/b.cases.json
    {"cases": [,]}
    //- /inner/rulelens.json
    {"rulez": {}}`);
  const editor = await start(fixture, { initializationOptions: { handlesJson: true } });
  const expected = (await project(fixture).diagnostics()).map(
    ({ file, code }) => `${uriOf(file)} ${code}`,
  );
  expect(expected).toHaveLength(5);
  const shown = () =>
    [...editor.published].flatMap(([uri, list]) => list.map(({ code }) => `${uri} ${code}`));
  await expect.poll(() => shown().sort(), { timeout: 30_000 }).toEqual(expected.sort());
});

test('an unsaved edit breaks a closed file, and undoing or closing it fixes that', async () => {
  const [fine, broken] = ['[{"acme__pionts": 1}]', '[{"acme__points": 1}]'];
  const editor = await edit(`//- /a.filter.json\n${typo}\n//- /customers.json\n${fine}`);
  await editor.type(broken).codes('a.filter.json').toEqual(['unknown-field']);
  await editor.type(fine).codes('a.filter.json').toEqual([]);
  await editor.type(broken).codes('a.filter.json').toEqual(['unknown-field']);
  editor.close('customers.json');
  await editor.codes('a.filter.json').toEqual([]);
});

test.for([
  ['is mended', 'sub/a.filter.json', 'true'],
  ['is deleted', 'sub/a.filter.json', undefined],
  ['loses its project', 'rulelens.json', undefined],
  ['has its rule turned off', 'rulelens.json', '{"rules": {"argument-count": "off"}}'],
] as const)('problems clear when the file %s, also with no watcher', async ([, name, text]) => {
  const editor = await start('//- /sub/a.filter.json\n["not"]');
  await editor.codes('sub/a.filter.json').toEqual(['argument-count']);
  editor.disk.write(name, text);
  await editor.codes('sub/a.filter.json').toEqual([]);
});

test('a closed document shows the problems of its saved text', async () => {
  const editor = await edit('["not"]');
  await editor.type('[]').codes().toEqual(['invalid-call']);
  editor.close('a.filter.json');
  await editor.codes().toEqual(['argument-count']);
});

test('the setting limits problems to open files, and brings the others back', async () => {
  const editor = await edit('//- /b.filter.json\n[]\n//- /a.filter.json\n["not"]');
  await editor.codes('b.filter.json').toEqual(['invalid-call']);
  editor.configure({ diagnostics: { scope: 'openFiles' } });
  await editor.codes('b.filter.json').toEqual([]);
  await editor.codes('a.filter.json').toEqual(['argument-count']);
  editor.configure({});
  await editor.codes('b.filter.json').toEqual(['invalid-call']);
});

test('typing checks no file that does not depend on it', async () => {
  const editor = await edit(withCustomers(`//- /b.filter.json\n${typo}\n//- /a.filter.json\ntrue`));
  await editor.codes('b.filter.json').toEqual(['unknown-field']);
  await editor.type('["not"]').codes().toEqual(['argument-count']);
  await untilIdle(editor);
  expect(timesPublished(editor, 'b.filter.json')).toBe(1);
});

test('a file that depends on the typing is checked once, when it pauses', async () => {
  const editor = await edit(
    `//- /a.filter.json\n${typo}\n//- /customers.json\n[{"acme__points": 0}]`,
  );
  await untilIdle(editor);
  const before = timesPublished(editor, 'a.filter.json');

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  try {
    for (let points = 1; points <= 10; points++) {
      await editor.type(`[{"acme__points": ${points}}]`).request('foldingRange');
      vi.advanceTimersByTime(200);
      await setTimeout(5);
    }
    expect(timesPublished(editor, 'a.filter.json')).toBe(before);
    vi.advanceTimersByTime(1_000);
  } finally {
    vi.useRealTimers();
  }
  await untilIdle(editor);
  expect(timesPublished(editor, 'a.filter.json')).toBe(before + 1);
});

test('a check that typing interrupts is made again', async () => {
  const editor = await start(
    withCustomers(`//- /b.filter.json\n${typo}\n//- /a.transform.json\n1`),
  );
  const release = editor.disk.hold('customers.json');
  await expect.poll(() => editor.disk.reads, { timeout: 30_000 }).toContain('customers.json');
  await editor.open('a.transform.json', '["not"]').codes().toEqual(['argument-count']);
  release();
  await editor.codes('b.filter.json').toEqual(['unknown-field']);
});

test('a data file that is deleted is no longer used, though the editor holds it open', async () => {
  const editor = await edit(
    `//- /customers.csv\nexternal_id,acme__points,can_sms\n1,1,maybe\n//- /a.filter.json\n${typo}`,
  );
  await editor.open('customers.csv').codes().toEqual(['invalid-value']);
  await editor.codes('a.filter.json').toEqual(['unknown-field']);
  editor.disk.write('customers.csv', undefined);
  await editor.codes('a.filter.json').toEqual([]);
  await editor.codes('customers.csv').toEqual([]);
  // Text that is typed after that is unsaved, and counts.
  await editor.type('acme__points\n2').codes('a.filter.json').toEqual(['unknown-field']);
});

test('a new file is found in a folder that the watcher excludes', async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const editor = await edit(`//- /data/notes.txt\n\n//- /a.filter.json\n${typo}`, { capabilities });
  await editor.codes().toEqual([]);
  editor.disk.write('data/new/customers.csv', 'acme__points\n1');
  await editor.codes().toEqual(['unknown-field']);
});
