import { describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { edit, uriOf } from '../../support/editor';
import { dedent } from '../../support/fixture';
import { project } from '../../support/project';
import { shopFiles, withShop } from '../../support/shopimind';

const open = (name: string, text: string) => edit(withShop(`//- /${name}\n${text}`));
const start =
  '{"name": "Contract", "fields": [{"name": "ref", "label": "Ref", "type": "number"}], ';

describe('completion', () => {
  test.for([
    [
      'Contract.definition.json',
      `${start}"unique_keys": ["$0"]}`,
      'ref',
      '"unique_keys": ["ref"]}',
    ],
    [
      'Contract.definition.json',
      `${start}"relationships": [{"sourceField": $0`,
      'ref',
      '"sourceField": "ref"',
    ],
    [
      'Contract.definition.json',
      `${start}"relationships": [{"targetSchemaType": "custom", "targetSchema": "Tier$0"}]}`,
      '10',
      '"targetSchema": "10"}',
    ],
    [
      'Contract.definition.json',
      `${start}"relationships": [{"targetSchemaType": "custom", "targetSchema": "10", "targetField": "$0`,
      'title',
      '"targetField": "title"',
    ],
    [
      'Contract.definition.json',
      '{"unique_keys": [], "fields": [{"type": "$0"}]}',
      '"decimal"',
      '"type": "decimal"}',
    ],
    ['price.override.json', '{"overrides": [{"id_custom_data_definition": $0}]}', '11', ': 11}'],
    [
      'price.override.json',
      '{"overrides": [{"id_custom_data_definition": 11, "custom_field_name": "$0"}]}',
      'price',
      '"price"}',
    ],
    ['Member.2.records.json', '[{"contact_id": 3, "$0"}]', 'tier_id', '3, "tier_id": }]'],
    ['Member.2.records.json', '[{"tier_$0": 7}]', 'tier_id', '[{"tier_id": 7}]'],
    ['Member.2.records.json', '[{"tier_id": $0}]', '8', ': 8}'],
    ['Member.2.records.json', '[{"level": "$0', 'old', ': "old"'],
    [
      'Member.2.records.json',
      '[{"contact_id": {"by": "$0"}}]',
      'id_customer',
      '"by": "id_customer"}',
    ],
    [
      'Member.2.records.jsonl',
      '{"tier_id": 7}\n{"contact_id": {"by": "email", "value": "$0"}}',
      'ben@example.com',
      '"ben@example.com"}}',
    ],
    ['TierPrice.2.records.csv', 'tier_id,prod$0', 'product_id', 'tier_id,product_id'],
    ['TierPrice.2.records.csv', 'tier_id,product_id,price\n7,$0,1', 'BULB', '7,BULB,1'],
    ['a.template.txt', 'Hi {var=$0}', 'Member', '{var=Member.}'],
    ['a.template.txt', 'Hi {var=Member.tier.$0 and', 'perk', '{var=Member.tier.perk} and'],
    [
      'a.template.html',
      '<a href="/{var=contact.$0/orders?x=1">',
      'email',
      '/{var=contact.email}/orders?x=1">',
    ],
    [
      'a.template.html',
      'p{color:{var=contact.$0; margin:0}',
      'email',
      '{var=contact.email}; margin:0}',
    ],
    ['a.template.html', '<p>{var=contact.$0</p>', 'first_name', '{var=contact.first_name}</p>'],
    ['a.segment.json', '{"filters": [{"field": "Member.$0"}]}', 'since', '"Member.since"}'],
    [
      'a.segment.json',
      '{"filters": [{"field": "Member.tier.title", "values": [$0]}]}',
      'Gold',
      '["Gold"]',
    ],
  ])('%s: %s', async ([name, text, label, result]) => {
    expect(await (await open(name, text)).accept(label)).toContain(result);
  });

  test('shows ids with their names', async () => {
    const editor = await open(
      'price.override.json',
      '{"overrides": [{"id_custom_data_definition": $0}]}',
    );
    expect(await editor.completions()).toMatchObject([{ label: '11', detail: 'TierPrice' }]);
  });
});

test('an id is named inline, has a hover and leads to its definition', async () => {
  const editor = await open(
    'Contract.definition.json',
    `${start}"relationships": [{"sourceField": "ref", "targetSchemaType": "custom", "targetSchema": "1$00"}]}`,
  );
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  expect(await editor.request('inlayHint', { range })).toMatchObject([
    { label: 'Tier', position: { character: editor.at.position.character + 2 } },
  ]);
  expect(await editor.hover()).toContain('Tier (id 10)\n  title: text, required');
  expect(await editor.request('definition')).toMatchObject([
    { uri: uriOf('Tier.definition.json') },
  ]);
});

test("a record's key and value have hovers", async () => {
  const editor = await open('Member.2.records.json', '[{"tie$0r_id": 7}]');
  expect(await editor.hover()).toMatch(/Member.tier_id: number, required[^]*Points at `Tier.id`/);
  expect(await editor.type('[{"tier_id": $07}]').hover()).toContain('"title": "Gold"');
});

describe('across files', () => {
  const users = `
    //- /Member.2.records.csv
    contact_id;Tier ID
    3;7
    //- /a.segment.json
    {"filters": [{"field": "Member.tier_id", "operator": "IN", "values": [7]}, {"field": "Member.tier.title", "operator": "IN", "values": ["tier_id"]}]}
    //- /a.template.txt
    {var=Member.$0tier_id} {var=Member.tier.title} tier_id`;
  const namesIn = (locations: { uri: string }[]) =>
    locations.map(({ uri }) => uri.split('/').at(-1));

  test("references are those of one definition's field", async () => {
    const references = await (
      await edit(withShop(users))
    ).request<lsp.Location[]>('references', { context: { includeDeclaration: true } });
    expect(new Set(namesIn(references))).toEqual(
      new Set([
        'Member.definition.json',
        'Member.records.json',
        'Member.2.records.csv',
        'a.segment.json',
        'a.template.txt',
      ]),
    );
  });

  test('a renamed field leaves the project clean, with the same results', async () => {
    const editor = await edit(withShop(users));
    editor.apply(await editor.request('rename', { newName: 'rank_id' }));
    editor.open(
      'price.override.json',
      editor.textOf('price.override.json').replace('"price"', '"$0price"'),
    );
    editor.apply(await editor.request('rename', { newName: 'amount' }));
    expect(editor.textOf('a.template.txt')).toBe(
      '{var=Member.rank_id} {var=Member.rank.title} tier_id',
    );
    expect(editor.textOf('TierPrice.records.json')).toContain(
      '{"tier_id":7,"product_id":"LAMP","amount":40}',
    );

    const names = [
      ...Object.keys(shopFiles()),
      'Member.2.records.csv',
      'a.segment.json',
      'a.template.txt',
    ];
    const renamed = project(Object.fromEntries(names.map((name) => [name, editor.textOf(name)])));
    expect(await renamed.diagnosticLines()).toEqual([]);
    expect(
      (await renamed.preview('price.override.json', '--contact', '3', '--product', 'LAMP')).value,
    ).toBe(40);
  });

  test.for(['since', 'id', 'a.b', ''])('a rename to "%s" is refused', async (newName) => {
    await expect((await edit(withShop(users))).request('rename', { newName })).rejects.toThrow(
      /already has|cannot be/,
    );
  });

  test('a rename is refused while a records file cannot be read to its end', async () => {
    const editor = await edit(
      withShop(`//- /Member.3.records.json\n[{"tier_id": 7}}, {"tier_id": 8}]\n${dedent(users)}`),
    );
    await expect(editor.request('rename', { newName: 'rank_id' })).rejects.toThrow(
      /Fix Member.3.records.json first/,
    );
  });

  test('workspace symbols find definitions and fields', async () => {
    const editor = await edit(withShop(users));
    const symbols = await editor.connection.sendRequest<lsp.SymbolInformation[]>(
      'workspace/symbol',
      { query: 'tierprice.pri' },
    );
    expect(symbols.map(({ containerName, name }) => `${containerName}.${name}`)).toEqual([
      'TierPrice.product_id',
      'TierPrice.price',
    ]);
  });
});

describe('a transform', () => {
  test('reads a definition as its source', async () => {
    const { preview } = project(
      shopFiles({
        'a.transform.json': '["catenate", ["SRC.id"], ["SRC.title"]]',
        'a.cases.json': { source: 'Tier' },
      }),
    );
    expect((await preview('a.transform.json')).rows).toMatchObject([
      { result: '7Gold' },
      { result: '8Silver' },
    ]);
  });

  test('has its results checked as the definition that it produces', async () => {
    const cases = [
      {
        input: { SRC: { who: 1, day: '2026-02-30' } },
        expect: { contact_id: 1, since: '2026-02-30' },
      },
      { input: { SRC: { who: 9 } } },
    ];
    const transform =
      '{\n"contact_id": ["SRC.who"],\n"since": ["SRC.day"],\n"teir_id": ["SRC.tier"]}';
    const { diagnostics, rulelens, preview } = project(
      shopFiles({ 'a.transform.json': transform, 'a.cases.json': { produces: 'Member', cases } }),
    );
    expect((await diagnostics()).map(({ line, message }) => `${line} ${message}`))
      .toMatchInlineSnapshot(`
      [
        "1 For 2 inputs, such as "case 1": tier_id is required.",
        "2 For 1 input, such as "case 2": No contact has the id_contact 9. ShopiMind does not create one, and rejects the record.",
        "3 For 1 input, such as "case 1": since must be a real calendar date, as YYYY-MM-DD, not "2026-02-30".",
        "4 Member has no field "teir_id". Did you mean "tier_id"?",
      ]
    `);
    expect((await preview('a.transform.json')).rejected).toBe(2);
    expect(await rulelens('test')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('is not a valid Member'),
    });
  });

  test('has its keys completed', async () => {
    const editor = await edit(
      withShop(
        '//- /a.cases.json\n{"produces": "Tier"}\n//- /a.transform.json\n["if", true, {"title": "x", "$0"}]',
      ),
    );
    expect((await editor.completions()).map(({ label }) => label)).toEqual(['perk']);
  });
});

test("a segment's field completes before its quotes are typed", async () => {
  const editor = await open('a.segment.json', '{"filters": [{"field": $0}]}');
  expect(await editor.accept('Member')).toContain('"field": "Member.');
});
