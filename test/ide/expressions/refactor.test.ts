import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { TextDocumentEdit, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { compile } from '../../../server/src/expression/evaluate/program';
import { parseExpression } from '../../../server/src/expression/syntax/parse';
import { expression, runs, value } from '../../support/arbitraries';
import { edit } from '../../support/editor';
import { dedent, withCustomers } from '../../support/fixture';

test.for([
  [
    'Extract to "let" (2 uses)',
    '["or", ["any", $0["CUSTOMER.tags"]$0], ["first", ["CUSTOMER.tags"]]]',
    '["let", "TAGS", ["CUSTOMER.tags"], ["or", ["any", ["TAGS"]], ["first", ["TAGS"]]]]',
  ],
  [
    'Extract to "let"',
    '["for", "T", ["CUSTOMER.tags"], ["not", ["cate$0nate", ["T"]]]]',
    '["for", "T", ["CUSTOMER.tags"], ["let", "VALUE", ["catenate", ["T"]], ["not", ["VALUE"]]]]',
  ],
  [
    'Extract to "let"',
    '["if", true, ["not", $0["first", ["CUSTOMER.other"]]]]',
    '["if", true, ["let", "VALUE", ["first", ["CUSTOMER.other"]], ["not", ["VALUE"]]]]',
  ],
  [
    'Extract to "let"',
    '["let", "TAGS", 1, ["list", ["TAGS"], $0["CUSTOMER.tags"]]]',
    '["let", "TAGS2", ["CUSTOMER.tags"], ["let", "TAGS", 1, ["list", ["TAGS"], ["TAGS2"]]]]',
  ],
  [
    'Inline "A"',
    '["let", "$0A", ["CUSTOMER.address"], ["list", ["A.city"], ["A"]]]',
    '["list", ["CUSTOMER.address.city"], ["CUSTOMER.address"]]',
  ],
  [
    'Inline "A"',
    '["let", "A", {"id": 9007199254740993}, ["$0A.id"]]',
    '["get", "id", {"id": 9007199254740993}]',
  ],
  [
    'Wrap in "not"',
    '["and", true, ["contains", ["CUSTOMER.ta$0gs"], "gold"]]',
    '["and", true, ["not", ["contains", ["CUSTOMER.tags"], "gold"]]]',
  ],
  [
    'Remove "not"',
    '["and", true, ["not", ["CUSTOMER.can$0_sms"]]]',
    '["and", true, ["CUSTOMER.can_sms"]]',
  ],
  ['Wrap in "keep_nulls"', '{"a": {"b": $0null}}', '{"a": ["keep_nulls", {"b": null}]}'],
])('%s in %s', async ([title, before, after]) => {
  const text = await (await edit(withCustomers(before))).act(title);
  expect(text.replace(/\s/g, '')).toBe(after.replace(/\s/g, ''));
});

test('the result is laid out where it lands, and keeps comments', async () => {
  const editor = await edit(`
    ["and",
      true,
      ["l$0et", "T", ["CUSTOMER.tags"], // shared
        ["or", ["contains", ["T"], "gold"], ["contains", ["T"], "silver-or-better"]]
      ]
    ]`);
  expect(await editor.act('Inline "T"')).toBe(
    dedent(`
      ["and",
        true,
        // shared
        ["or",
          ["contains", ["CUSTOMER.tags"], "gold"],
          ["contains", ["CUSTOMER.tags"], "silver-or-better"]
        ]
      ]`),
  );
});

test.for([
  '["let", "$0A", ["CUSTOMER"], ["let", "CUSTOMER", 1, ["A"]]]',
  '["let", "$0A", {"a": null}, ["keep_nulls", ["A"]]]',
  '["let", "$0A", ["list", 1], ["A.0"]]',
])('inlining is not offered where it would change %s', async (text) => {
  expect(
    (await (await edit(text)).actions()).filter(({ kind }) => kind === 'refactor.inline'),
  ).toEqual([]);
});

test('extracting and inlining never change a result', async () => {
  const editor = await edit('//- /a.transform.json\n1');
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(
      expression,
      expression,
      value,
      fc.nat(),
      async (bound, body, SRC, position) => {
        const text = JSON.stringify(['let', 'X', bound, ['let', 'Y', ['SRC.a'], body]]);
        const before = compile(parseExpression(text).root)({ SRC } as never);
        if (before.error) return;
        for (const at of [3, position % text.length]) {
          const actions = await editor.type(`${text.slice(0, at)}$0${text.slice(at)}`).actions();
          for (const { edit: change } of actions.filter(({ kind }) =>
            /extract|inline/.test(kind!),
          )) {
            const changed = TextDocument.applyEdits(
              TextDocument.create('', '', 0, text),
              (change!.documentChanges![0] as TextDocumentEdit).edits as TextEdit[],
            );
            expect(compile(parseExpression(changed).root)({ SRC } as never), changed).toEqual(
              before,
            );
            compared++;
          }
        }
      },
    ),
    runs(1_500),
  );
  expect(compared).toBeGreaterThan(100);
});
