import { describe, expect, test } from 'vitest';
import type { InlayHint, MarkupContent } from 'vscode-languageserver';
import type { Table } from '../../../protocol/preview';
import { edit, type Editor } from '../../support/editor';
import { dedent, withCustomers } from '../../support/fixture';

const filter = dedent(`
  ["and",
    ["CUSTOMER.can_email"],
    ["or",
      ["contains", ["CUSTOMER.tags"], "gold"],
      ["equals", ["CUSTOMER.language"], "en"]
    ]
  ]`);

const hintsOf = (editor: Editor) =>
  editor.request<InlayHint[]>('inlayHint', {
    range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
  });

/** The text as it looks on screen. */
async function withHints(editor: Editor) {
  const lines = editor.text.split('\n');
  for (const {
    position: { line, character },
    label,
  } of (await hintsOf(editor)).reverse()) {
    lines[line] = `${lines[line].slice(0, character)} ‹${label}›${lines[line].slice(character)}`;
  }
  return `\n${lines.join('\n')}\n`;
}

async function rowsTable(editor: Editor, options = {}) {
  return (await editor.extension('rulelens/preview', { options }))!.blocks.at(-1) as Table;
}

describe('the lens', () => {
  test('counts matches in unsaved text, and says what the edit changes', async () => {
    const editor = await edit(withCustomers(filter));
    expect(await editor.lenses()).toEqual([
      'matches 2 of 4 customers',
      'sample: Aino (1)',
      'next match',
      'next miss',
    ]);
    editor.type('["not", ["equals", ["CUSTOMER.language"], "en"]]');
    expect((await editor.lenses()).slice(0, 2)).toEqual([
      'matches 3 of 4 customers',
      expect.stringMatching(/^\+2, −1 unsaved/),
    ]);
    expect(
      (await rowsTable(editor, { tab: 'gained' })).rows.map(({ cells }) => cells[0].text),
    ).toEqual(['Björn (2)', 'Clara (3)']);
    expect(
      (await rowsTable(editor, { tab: 'lost' })).rows.map(({ cells }) => cells[0].text),
    ).toEqual(['Dan (4)']);
  });

  test('compares on events when only the saved text reads them', async () => {
    const editor = await edit(
      withCustomers(`
      //- /events.jsonl
      {"type": "BROWSE", "customer_id": "1"}
      {"type": "MAIL_OPEN", "customer_id": "1"}
      //- /a.filter.json
      ["equals", ["EVENT.type"], "BROWSE"]`),
    );
    expect((await editor.type('["CUSTOMER.can_email"]').lenses()).slice(0, 2)).toEqual([
      'matches 3 of 4 customers',
      expect.stringMatching(/^\+1, −0 unsaved/),
    ]);
  });

  test.for([
    ['["not", ', 'no result: This [ has no closing ].'],
    ['["not"]', 'no result: "not" takes 1 argument, not 0. Write ["not", condition].'],
    ['["CUSTOMER.can_email"]', 'matches 5 of 8 customers (built-in samples)'],
    ['["lower", "A"]', 'matches 0 of 8 customers, 8 unknown (built-in samples)'],
    [
      '//- /a.transform.json\n{"id": ["SRC.id"]}',
      'transforms 2 of 2 inputs (built-in samples): {"id": 5001} (its results are unchecked)',
    ],
  ])('on %s', async ([text, title]) => {
    expect((await (await edit(text)).lenses())[0]).toBe(title);
  });
});

describe('inline values', () => {
  test('follow the active sample', async () => {
    const editor = await edit(withCustomers(filter));
    expect(await withHints(editor)).toMatchInlineSnapshot(`
      "
      ["and",
        ["CUSTOMER.can_email"], ‹= true›
        ["or",
          ["contains", ["CUSTOMER.tags"], "gold"], ‹= true (tags: ["gold", "club-north"])›
          ["equals", ["CUSTOMER.language"], "en"] ‹not run›
        ] ‹= true›
      ] ‹matches: CUSTOMER.can_email is true; CUSTOMER.tags contains "gold"›
      "
    `);
    await editor.command('nextMiss');
    expect(await withHints(editor)).toMatchInlineSnapshot(`
      "
      ["and",
        ["CUSTOMER.can_email"], ‹= false›
        ["or",
          ["contains", ["CUSTOMER.tags"], "gold"],
          ["equals", ["CUSTOMER.language"], "en"]
        ] ‹not run›
      ] ‹excluded: CUSTOMER.can_email is false›
      "
    `);
    const { live } = (await editor.extension('rulelens/status'))!;
    expect(live).toMatchObject({
      sample: 'Björn (2)',
      verdict: 'excluded',
      explanation: 'CUSTOMER.can_email is false',
    });
    expect(live!.skipped.map((range) => editor.slice(range).slice(0, 5))).toEqual(['["or"']);
  });

  test('show loops, failures and long values briefly, and the whole in the tooltip', async () => {
    const editor = await edit(`
      //- /a.cases.json
      {"cases": [{"input": {"SRC": {"sizes": [1, 2], "text": "${'long '.repeat(20)}end"}}}]}
      //- /a.transform.json
      {
        "shop": "web",
        "text": ["SRC.text"],
        "sizes": ["for", "N", ["SRC.sizes"],
          ["catenate", "size-", ["N"]]
        ],
        "first": ["first", ["SRC.text"]]
      }`);
    expect(await withHints(editor)).toMatchInlineSnapshot(`
      "
      {
        "shop": "web",
        "text": ["SRC.text"], ‹= "long long long long long long long long lo…›
        "sizes": ["for", "N", ["SRC.sizes"], ‹= [1, 2]›
          ["catenate", "size-", ["N"]] ‹= "size-1" | "size-2"›
        ], ‹= ["size-1", "size-2"]›
        "first": ["first", ["SRC.text"]] ‹failed›
      } ‹failed: "first" needs a list here, but got a string: "long long long long long long long …›
      "
    `);
    const tooltips = (await hintsOf(editor)).map(({ tooltip }) => (tooltip as MarkupContent).value);
    expect(tooltips[0]).toContain('long end"');
    expect(tooltips[2]).toContain('N = 2  →  "size-2"');
  });
});

describe('the sample', () => {
  const sampleOf = async (editor: Editor) =>
    (await editor.extension('rulelens/status'))!.live!.sample;

  test('jumps to the next match, around the end, and stays through edits', async () => {
    const editor = await edit(withCustomers(filter));
    await editor.command('nextMatch');
    expect(await sampleOf(editor)).toBe('Dan (4)');
    expect(await sampleOf(editor.type('["CUSTOMER.can_email"]'))).toBe('Dan (4)');
    await editor.command('nextMatch');
    expect(await sampleOf(editor)).toBe('Aino (1)');
    expect(await editor.type('true').command('nextMiss')).toEqual({
      refusal: 'Every customer matches.',
    });
  });

  test('can be searched for, and can be a case', async () => {
    const editor = await edit(
      withCustomers(
        `//- /a.cases.json\n{"cases": [{"name": "nobody", "input": {"CUSTOMER": {}}}]}\n//- /a.filter.json\n${filter}`,
      ),
    );
    expect(await editor.extension('rulelens/samples', { search: 'bjorn' })).toEqual([
      { id: 'customer:2', label: 'Björn (2)', verdict: 'excluded', isActive: false },
    ]);
    await editor.command('selectSample', 'nobody');
    expect(await sampleOf(editor)).toBe('[case] nobody');
  });
});

test('the rows table shows the fields read, and pages and searches', async () => {
  const editor = await edit(
    withCustomers('["let", "C", ["CUSTOMER"], ["and", ["C.can_email"], ["C.address.city"]]]'),
  );
  const table = await rowsTable(editor, { pageSize: 3, page: 7 });
  expect(table.columns.map(({ title }) => title)).toEqual([
    'Customer',
    'can_email',
    'address.city',
    'Why',
  ]);
  expect(table.browsing).toMatchObject({ page: 1, position: '4–4 of 4' });
  expect(table.rows).toMatchObject([
    { sample: 'customer:4', place: { start: { line: 4, character: 2 } } },
  ]);
  expect((await rowsTable(editor, { search: 'GOLD sv' })).rows.map(({ sample }) => sample)).toEqual(
    ['customer:2'],
  );
});

test('"Copy for Custobar" is compact, has no comments and keeps digits', async () => {
  const editor = await edit('// ids\n["list", /* one */ 9007199254740993, "a // b"]');
  expect((await editor.command('compactJson')).text).toBe('["list",9007199254740993,"a // b"]');
  expect((await editor.type('[\n"list",]').command('compactJson')).refusal).toBe(
    'Fix line 2 first: JSON does not allow a trailing comma.',
  );
});

test('readable notation becomes JSON, or says where it is wrong', async () => {
  const editor = await edit('true');
  expect((await editor.command('readableToJson', 'not CUSTOMER.can_sms')).text).toBe(
    '["not", ["CUSTOMER.can_sms"]]',
  );
  expect((await editor.command('readableToJson', 'a && b')).refusal).toBe('Column 3: Write "and".');
});
