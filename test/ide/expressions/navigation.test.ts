import { expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { tokenTypes } from '../../../server/src/ide/api/features';
import { edit } from '../../support/editor';

const shadowed = '["let", "A", 1, ["list", ["$0A.x"], ["let", "A", ["A"], ["A"]], "A"]]';

test('definition, references and highlights follow scope', async () => {
  const editor = await edit(shadowed);
  const columns = async (method: string, params = {}) =>
    (await editor.request<lsp.Location[]>(method, params)).map(
      ({ range }) => range.start.character,
    );
  expect(await columns('definition')).toEqual([9]);
  expect(await columns('references', { context: { includeDeclaration: false } })).toEqual([27, 49]);
  expect(await columns('documentHighlight')).toEqual([9, 27, 49]);
});

test('rename changes one binding and leaves steps and text alone', async () => {
  const editor = await edit(shadowed);
  expect(await editor.request('prepareRename')).toMatchObject({ placeholder: 'A' });
  editor.apply(await editor.request('rename', { newName: 'B"' }));
  expect(editor.text).toBe(
    String.raw`["let", "B\"", 1, ["list", ["B\".x"], ["let", "A", ["B\""], ["A"]], "A"]]`,
  );
});

test.for(['CUSTOMER', 'and', 'Y', 'a.b', ''])('rename to "%s" is refused', async (newName) => {
  const editor = await edit(
    '["let", "$0X", 1, ["let", "Y", 2, ["and", ["X"], ["Y"], ["CUSTOMER.can_sms"]]]]',
  );
  await expect(editor.request('rename', { newName })).rejects.toThrow(
    /already means|cannot be empty/,
  );
});

test('a field cannot be renamed', async () => {
  expect(await (await edit('["CUSTOMER.ta$0gs"]')).request('prepareRename')).toBeNull();
});

const nested = `
  ["let", "T", ["CUSTOMER.tags"],
    ["or",
      ["contains", ["T"], "gold"],
      ["CUSTOMER.can$0_sms"]
    ]
  ]`;

test('the outline reads as notation', async () => {
  const draw = ({ name, children = [] }: lsp.DocumentSymbol): unknown =>
    children.length ? { [name]: children.map(draw) } : name;
  expect(
    (await (await edit(nested)).request<lsp.DocumentSymbol[]>('documentSymbol')).map(draw),
  ).toEqual([{ 'let T': ['CUSTOMER.tags', { or: ['contains(T, "gold")', 'CUSTOMER.can_sms'] }] }]);
  const flat = await (
    await edit(nested, { capabilities: {} })
  ).request<lsp.SymbolInformation[]>('documentSymbol');
  expect(flat.at(-1)).toMatchObject({ name: 'CUSTOMER.can_sms', containerName: 'or' });
});

test('folds keep the closing bracket in view', async () => {
  expect(await (await edit(nested)).request('foldingRange')).toEqual([
    { startLine: 0, endLine: 4 },
    { startLine: 1, endLine: 3 },
  ]);
});

test('a selection grows from the step outward', async () => {
  const editor = await edit(nested);
  const [innermost] = await editor.request<lsp.SelectionRange[]>('selectionRange', {
    positions: [editor.at.position],
  });
  const texts = ({ range, parent }: lsp.SelectionRange): string[] => [
    editor.slice(range),
    ...(parent ? texts(parent) : []),
  ];
  expect(texts(innermost).slice(0, 4)).toEqual([
    'can_sms',
    'CUSTOMER.can_sms',
    '"CUSTOMER.can_sms"',
    '["CUSTOMER.can_sms"]',
  ]);
});

test('semantic tokens tell bindings, variables, fields and functions apart', async () => {
  const text = '["let", "first", ["CUSTOMER.tags"], ["any", ["first"]]]';
  const { data } = await (await edit(text)).request<lsp.SemanticTokens>('semanticTokens/full');
  const tokens = [];
  for (let at = 0, column = 0; at < data.length; at += 5) {
    column += data[at + 1];
    tokens.push(`${text.slice(column, column + data[at + 2])} ${tokenTypes[data[at + 3]]}`);
  }
  expect(tokens).toEqual([
    'let keyword',
    'first parameter',
    'CUSTOMER variable',
    'tags property',
    'any function',
    'first parameter',
  ]);
});
