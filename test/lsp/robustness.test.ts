import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { CompletionList, TextEdit } from 'vscode-languageserver';
import { brokenText, runs } from '../support/arbitraries';
import { edit } from '../support/editor';
import { withCustomers } from '../support/fixture';

const methods = [
  'hover',
  'signatureHelp',
  'definition',
  'documentSymbol',
  'foldingRange',
  'selectionRange',
  'semanticTokens/full',
  'formatting',
  'codeAction',
  'codeLens',
  'inlayHint',
];

test.for([
  'a.filter.json',
  'a.transform.json',
  'a.cases.json',
  'b.customers.json',
  'b.events.csv',
  'rulelens.json',
])('no text in %s makes a request fail', async (name) => {
  const editor = await edit(withCustomers(`//- /a.filter.json\ntrue\n//- /${name}\n$0`));
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  await fc.assert(
    fc.asyncProperty(brokenText, fc.nat(), async (text, position) => {
      const at = position % (text.length + 1);
      editor.type(`${text.slice(0, at)}$0${text.slice(at)}`);
      const cursor = editor.at.position;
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

      // An editor drops a completion whose edit is not at the cursor.
      const completions = /filter|transform/.test(name)
        ? await editor.completions()
        : (await editor.request<CompletionList | null>('completion'), []);
      const misplaced = completions.filter(({ textEdit }) => {
        const { start, end } = (textEdit as TextEdit).range;
        return (
          start.line !== cursor.line ||
          end.line !== cursor.line ||
          start.character > cursor.character ||
          end.character < cursor.character
        );
      });
      expect(misplaced.slice(0, 1)).toEqual([]);
    }),
    runs(name.includes('filter') ? 400 : 100),
  );
});
