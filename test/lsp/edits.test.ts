// Commands that write, when the file has changed a moment ago.
import { describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { edit, fullCapabilities, start, uriOf, type Editor } from '../support/editor';
import { withCustomers } from '../support/fixture';

const filter = withCustomers('["CUSTOMER.can_email"]');
const theirs = '{"cases": [{"name": "theirs", "input": {}}]}';
const namesIn = (editor: Editor) =>
  JSON.parse(editor.textOf('a.cases.json')).cases.map(({ name }: { name: string }) => name);

describe('Save Sample as Case', () => {
  test('twice at once saves one case', async () => {
    const editor = await edit(filter);
    const replies = await Promise.all([editor.command('saveCase'), editor.command('saveCase')]);
    expect(replies.map(({ refusal }) => refusal)).toEqual([
      undefined,
      expect.stringContaining('already'),
    ]);
    expect(namesIn(editor)).toEqual(['Aino (1)']);
  });

  test.for([
    ['created', filter],
    ['changed', `//- /a.cases.json\n{"cases": []}\n${filter}`],
  ])('adds to a file that was just %s on disk', async ([, fixture]) => {
    const editor = await edit(fixture);
    editor.disk.write('a.cases.json', theirs);
    await editor.command('saveCase');
    expect(namesIn(editor)).toEqual(['theirs', 'Aino (1)']);
  });

  test.for<[string, (editor: Editor) => void]>([
    ['created', (editor) => editor.disk.write('a.cases.json', theirs)],
    ['typed in', (editor) => editor.type(theirs, 'a.cases.json')],
  ])('starts again if the file is %s while the edit is on its way', async ([what, change]) => {
    const editor = await edit(filter);
    if (what === 'typed in')
      editor.open('a.cases.json', '{"cases": []}').uri = uriOf('a.filter.json');
    editor.beforeEdit = () => {
      editor.beforeEdit = undefined;
      change(editor);
    };
    await editor.command('saveCase');
    expect(namesIn(editor)).toEqual(['theirs', 'Aino (1)']);
  });

  test('adds to the open text of a file that has been deleted', async () => {
    const editor = await edit(`//- /a.cases.json\n${theirs}\n${filter}`);
    await editor.open('a.cases.json').loaded();
    editor.disk.write('a.cases.json', undefined);
    editor.uri = uriOf('a.filter.json');
    await editor.command('saveCase');
    expect(namesIn(editor)).toEqual(['theirs', 'Aino (1)']);
  });

  test('sends no edit to a client that takes none', async () => {
    const editor = await edit(filter, { capabilities: {} });
    expect((await editor.command('saveCase')).refusal).toContain('does not let');
    expect(editor.received('workspace/applyEdit')).toEqual([]);
  });
});

test('a fix in rulelens.json is made for the text that the file has when it is chosen', async () => {
  const codeAction = {
    ...fullCapabilities.textDocument!.codeAction,
    dataSupport: true,
    resolveSupport: { properties: ['edit'] },
  };
  const editor = await edit('["SHO$0P.id"]', {
    capabilities: { ...fullCapabilities, textDocument: { codeAction } },
  });
  const [action] = await editor.actions();
  editor.disk.write('rulelens.json', '{"batchSize": 5}');
  editor.apply(
    (await editor.connection.sendRequest<lsp.CodeAction>('codeAction/resolve', action)).edit!,
  );
  expect(JSON.parse(editor.textOf('rulelens.json'))).toEqual({ batchSize: 5, variables: ['SHOP'] });
});

const definition =
  '{"name": "A", "unique_keys": ["n"], "fields": [{"name": "n$0", "label": "N", "type": "text", "required": true}]}';

test('renaming a field reads closed files afresh', async () => {
  const editor = await edit(
    `//- /A.records.json\n[{"n": "1"}]\n//- /A.definition.json\n${definition}`,
  );
  editor.disk.write('A.records.json', '[  {"n": "1"}, {"n": "2"}]');
  editor.apply(await editor.request('rename', { newName: 'code' }));
  expect(editor.textOf('A.records.json')).toBe('[  {"code": "1"}, {"code": "2"}]');
});

describe('renaming a file', () => {
  async function renamed(names: string, ...pairs: string[]) {
    const text = (name: string) => (name.includes('.definition.') ? definition : '[]');
    const editor = await start(
      names
        .split(' ')
        .map((name) => `//- /${name}\n${text(name)}`)
        .join('\n'),
    );
    const files = pairs
      .map((pair) => pair.split(' ').map(uriOf))
      .map(([oldUri, newUri]) => ({ oldUri, newUri }));
    const reply = await editor.connection.sendRequest<lsp.WorkspaceEdit | null>(
      'workspace/willRenameFiles',
      { files },
    );
    const renames = ((reply?.documentChanges ?? []) as lsp.RenameFile[]).map(({ oldUri, newUri }) =>
      `${oldUri} ${newUri}`.replaceAll(`${uriOf('')}/`, ''),
    );
    return Object.assign(renames, { editor });
  }

  test.for([
    ['a.filter.json a.cases.json', 'a.filter.json b.filter.json', ['a.cases.json b.cases.json']],
    [
      'a.transform.json a.cases.json',
      'a.transform.json x/a.transform.json',
      ['a.cases.json x/a.cases.json'],
    ],
    ['a.filter.json a.cases.json', 'a.filter.json A.filter.json', ['a.cases.json A.cases.json']],
    [
      'a.outlet.json a.messages.json',
      'a.outlet.json b.outlet.json',
      ['a.messages.json b.messages.json'],
    ],
    [
      'A.definition.json A.records.csv d/A.2.delete.records.json A.query.json AB.records.csv',
      'A.definition.json B.definition.json',
      [
        'A.records.csv B.records.csv',
        'd/A.2.delete.records.json d/B.2.delete.records.json',
        'A.query.json B.query.json',
      ],
    ],
    ['a.filter.json a.cases.json', 'a.filter.json a.filter.old.json', []],
    ['a.filter.json a.transform.json a.cases.json', 'a.filter.json b.filter.json', []],
  ] as const)('of %s, %s takes along %j', async ([names, pair, expected]) => {
    expect([...(await renamed(names, pair))]).toEqual(expected);
  });

  test('leaves a companion that is being moved too', async () => {
    const pairs = ['a.filter.json x/a.filter.json', 'a.cases.json x/a.cases.json'];
    expect(await renamed('a.filter.json a.cases.json', ...pairs)).toHaveLength(0);
  });

  test('overwrites nothing, and says so', async () => {
    const renames = await renamed(
      'a.filter.json a.cases.json b.cases.json',
      'a.filter.json b.filter.json',
    );
    expect(renames).toHaveLength(0);
    expect(renames.editor.received('window/showMessage')).toEqual([
      { type: 2, message: 'a.cases.json is not renamed, because b.cases.json already exists.' },
    ]);
  });
});
