import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { CompletionList, TextEdit } from 'vscode-languageserver';
import { brokenText, editsOf, runs } from '../support/arbitraries';
import { edit, uriOf, type Editor } from '../support/editor';
import { withCustomers } from '../support/fixture';
import { shopFiles } from '../support/shopimind';

const methods = [
  'hover',
  'signatureHelp',
  'definition',
  'references',
  'documentSymbol',
  'foldingRange',
  'selectionRange',
  'semanticTokens/full',
  'formatting',
  'codeAction',
  'codeLens',
  'inlayHint',
];

/** Gives the completions whose edit is not at the cursor, which an editor would drop. */
async function askEverything(editor: Editor, text: string, position: number) {
  const at = position % (text.length + 1);
  const cursor = editor.type(`${text.slice(0, at)}$0${text.slice(at)}`).at.position;
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const params = {
    range,
    positions: [cursor],
    context: { diagnostics: [] },
    options: { tabSize: 2, insertSpaces: true },
  };
  await Promise.all([
    ...methods.map((method) => editor.request(method, params)),
    editor.extension('rulelens/preview', { options: {} }),
  ]);
  const { items = [] } = (await editor.request<CompletionList | null>('completion')) ?? {};
  return items.filter(({ textEdit }) => {
    const { start, end } = (textEdit as TextEdit).range;
    return (
      start.line !== cursor.line ||
      end.line !== cursor.line ||
      start.character > cursor.character ||
      end.character < cursor.character
    );
  });
}

test.for([
  'a.filter.json',
  'a.transform.json',
  'a.cases.json',
  'b.customers.json',
  'b.events.csv',
  'rulelens.json',
])('no text in %s makes a request fail', async (name) => {
  const editor = await edit(withCustomers(`//- /a.filter.json\ntrue\n//- /${name}\n$0`));
  const isExpression = /filter|transform/.test(name);
  await fc.assert(
    fc.asyncProperty(brokenText, fc.nat(), async (text, position) => {
      const misplaced = await askEverything(editor, text, position);
      if (isExpression) expect(misplaced.slice(0, 1)).toEqual([]);
    }),
    runs(name.includes('filter') ? 400 : 100),
  );
});

const shop = shopFiles({
  'a.segment.json': {
    filters: [{ field: 'Member.tier.title', operator: 'LIKE', values: ['G%'] }],
    atLeast: 1,
  },
  'a.template.html': '{var=contact.email} {var=Member.tier.title}',
  'Member.2.records.csv': 'contact_id,tier_id,level\ncleo@example.com,7,old\n',
});

test.for(Object.keys(shop))(
  'no slip in %s makes a request fail, there or in a preview that reads it',
  async (name) => {
    const editor = await edit(
      Object.entries(shop)
        .map(([other, text]) => `//- /${other}\n${other === name ? '$0' : ''}${text}`)
        .join('\n'),
    );
    await fc.assert(
      fc.asyncProperty(editsOf(shop[name]!), fc.nat(), async (text, position) => {
        await askEverything(editor, text, position);
        for (const other of [
          'price.override.json',
          'a.segment.json',
          'a.template.html',
          'Member.records.json',
        ]) {
          const preview = await editor.extension('rulelens/preview', {
            uri: uriOf(other),
            options: {},
          });
          // Without a result there is a reason.
          if (preview) expect(preview.blocks.length > 0).toBe(preview.failure === undefined);
        }
      }),
      runs(50),
    );
  },
);

/** The text with one of its scalars swapped for a value of another kind. */
function swapsIn(text: string) {
  const scalars = [...text.matchAll(/(?<=[:[,] ?)(?:"[^"]*"(?!:)|\d+|true)/g)];
  const values = [
    'null',
    '[]',
    '{}',
    '""',
    '-1',
    '1e999',
    '99999999999999999999',
    '"__proto__"',
    '[[null]]',
    '{"__proto__": 1}',
  ];
  if (scalars.length === 0) return fc.constant(text);
  return fc
    .tuple(fc.constantFrom(...scalars), fc.constantFrom(...values))
    .map(
      ([{ index, 0: old }, value]) => text.slice(0, index) + value + text.slice(index + old.length),
    );
}

test.for(
  ['products', 'app-push', 'webinars', 'rentals'].flatMap((folder) =>
    readdirSync(`examples/${folder}`).map((name) => [folder, name]),
  ),
)('no slip in examples/%s/%s makes a request fail', async ([folder, name]) => {
  const names = readdirSync(`examples/${folder}`);
  const textOf = (file: string) => readFileSync(`examples/${folder}/${file}`, 'utf8');
  const files = names.map(
    (other) => `//- /${other}\n${other === name ? '$0' : ''}${textOf(other)}`,
  );
  const editor = await edit(['//- /rulelens.json\n{}', ...files].join('\n'));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(editsOf(textOf(name)), swapsIn(textOf(name))),
      fc.nat(),
      async (text, position) => {
        await askEverything(editor, text, position);
        for (const other of names) {
          const preview = await editor.extension('rulelens/preview', {
            uri: uriOf(other),
            options: {},
          });
          if (preview) expect(preview.blocks.length > 0).toBe(preview.failure === undefined);
        }
      },
    ),
    runs(30),
  );
});
