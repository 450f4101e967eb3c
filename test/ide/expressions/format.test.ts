import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { createScanner } from 'jsonc-parser';
import { expect, test } from 'vitest';
import type { TextEdit } from 'vscode-languageserver';
import { expression, runs } from '../../support/arbitraries';
import { edit, type Editor } from '../../support/editor';
import { dedent } from '../../support/fixture';

async function formatIn(
  editor: Editor,
  text: string,
  options = { tabSize: 2, insertSpaces: true },
) {
  const edits = await editor.type(text).request<TextEdit[]>('formatting', { options });
  editor.apply({ changes: { [editor.uri]: edits } });
  return editor.text;
}

const format = async (text: string) => formatIn(await edit('true'), text);

test('a short call goes on one line, digits and escapes as typed', async () => {
  expect(
    await format('[\n "list",\n [\n "SRC.\\u0061"\n ],\n 9007199254740993,\n 1.50e+3\n]'),
  ).toBe('["list", ["SRC.\\u0061"], 9007199254740993, 1.50e+3]\n');
});

test('a long call breaks after its name, and a last object hugs its bracket', async () => {
  const laidOut = dedent(`
    ["let", "ADDRESS", ["SRC.customer.default_address"],
      ["keep_nulls", {
        "city": ["ADDRESS.city"],
        "zip_code": ["ADDRESS.zip"],
        "country": ["ADDRESS.country_code"]
      }]
    ]`);
  expect(await format(laidOut.replace(/\s+/g, ''))).toBe(`${laidOut}\n`);
});

test('comments, blank lines and CRLF stay where they are', async () => {
  const text = dedent(`
    // Who gets the letter
    ["and", // both
      ["CUSTOMER.can_email"], // consent

      // language
      ["equals", ["CUSTOMER.language"], "fi"] /* for now */
    ]`).replaceAll('\n', '\r\n');
  expect(await format(text.replaceAll('\n  ', '\n      '))).toBe(`${text}\r\n`);
});

test('tabs, when the editor uses them', async () => {
  expect(
    await formatIn(await edit('true'), '["not", // why\ntrue]', {
      tabSize: 4,
      insertSpaces: false,
    }),
  ).toBe('["not", // why\n\ttrue\n]\n');
});

test('broken text is left alone', async () => {
  expect(await format('[ "not",   true')).toBe('[ "not",   true');
});

test.for(readdirSync('examples').filter((name) => /\.(filter|transform)\./.test(name)))(
  'examples/%s is formatted',
  async (name) => {
    const text = readFileSync(`examples/${name}`, 'utf8');
    expect(await format(text)).toBe(text);
  },
);

function tokensOf(text: string) {
  const scanner = createScanner(text);
  const tokens = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    tokens.push(text.slice(scanner.getTokenOffset(), scanner.getPosition()));
  }
  return tokens.filter((token) => token.trim() !== '');
}

test('formatting keeps every token and comment in order, and is stable', async () => {
  const editor = await edit('true');
  const gap = fc.oneof(
    { arbitrary: fc.constantFrom('', ' ', '\n', '\n\n\t'), weight: 6 },
    fc.constantFrom('// a, b: ]\n', '\n// c\n', '/* , */', '\n/* d\n e */ '),
  );
  await fc.assert(
    fc.asyncProperty(
      expression,
      fc.array(gap, { minLength: 1, maxLength: 40, size: 'max' }),
      async (tree, gaps) => {
        const text = ['', ...tokensOf(JSON.stringify(tree))]
          .map((token, index) => token + gaps[index % gaps.length])
          .join('');
        const once = await formatIn(editor, text);
        expect(tokensOf(once)).toEqual(tokensOf(text));
        expect(await formatIn(editor, once)).toBe(once);
      },
    ),
    runs(300),
  );
});
