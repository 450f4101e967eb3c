import { expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';

test('every documented key is accepted', async () => {
  const settings = {
    company: 'polku',
    platform: 'shopimind',
    fields: { customer: { polku__vip: 'boolean' } },
    definitionIds: { Shop: 12 },
    batchSize: 20,
    functions: { upper: { params: ['string'], returns: 'string', doc: 'Capitals.' } },
    variables: ['SHOP'],
    rules: { 'unknown-function': 'off' },
    files: { filter: ['rules/*.json'] },
  };
  expect(
    await project({
      'rulelens.json': JSON.stringify(settings),
      'rules/a.json': 'true',
    }).diagnosticLines(),
  ).toEqual([]);
});

test.for([
  ['{"rule": {}}', 2, 'Unknown key "rule". Did you mean "rules"?'],
  [
    '{"rules": {"unknown-feild": "off"}}',
    12,
    'Unknown diagnostic code "unknown-feild". Did you mean "unknown-field"?',
  ],
  [
    '{"rules": {"comment": "warn"}}',
    23,
    '"warn" is not a valid value for "comment". Did you mean "warning"?',
  ],
  ['{"files": {"filters": []}}', 12, 'Unknown file kind "filters". Did you mean "filter"?'],
  ['{"variables": "SHOP"}', 15, 'Expected a list here.'],
  ['{"functions": {"a/b": {"returns": 1}}}', 35, expect.stringContaining('Expected "string", ')],
  ['{"batchSize": 0}', 15, 'Expected 1 or more.'],
  ['[]', 1, 'Expected an object here.'],
] as const)('%s is reported', async ([text, column, message]) => {
  expect(await project({ 'rulelens.json': text }).diagnostics()).toMatchObject([
    { column, message },
  ]);
});

test('rules change a severity or turn a code off, and with it the exit code', async () => {
  const { diagnosticLines, rulelens } = project(`
    //- /rulelens.json
    {"rules": {"unknown-field": "error", "comment": "off"}}
    //- /a.filter.json
    ["CUSTOMER.can_emial"] // why`);
  expect(await diagnosticLines()).toEqual(['a.filter.json:1:12 error unknown-field']);
  expect((await rulelens('check')).status).toBe(1);
});

test('a declared function is checked, but has no value', async () => {
  const { diagnosticLines, preview } = project(`
    //- /rulelens.json
    {"functions": {"upper": {"params": ["string"], "returns": "string"}, "today": {"params": [], "returns": "date"}}}
    //- /a.filter.json
    ["or",
    ["equals", ["upper", "a"], ["today"]],
    ["upper", 5],
    ["upper"],
    ["equals", ["today"], 1]]`);
  expect(await diagnosticLines()).toEqual([
    'a.filter.json:3:11 warning argument-type',
    'a.filter.json:4:2 warning argument-count',
    'a.filter.json:5:23 warning never-equal',
  ]);
  expect(await preview()).toMatchObject({ matched: 0, failed: 8 });
});

test('globs make other files ours, with cases beside them', async () => {
  const { diagnosticLines, rulelens } = project(`
    //- /rulelens.json
    {"files": {"filter": ["automations/*.json"]}}
    //- /automations/welcome.json
    ["CUSTOMER.can_emial"]
    //- /automations/welcome.cases.json
    {"cases": [{"input": {"CUSTOMER": {}}, "expect": false}]}
    //- /other.json
    ["not"]`);
  expect(await diagnosticLines()).toEqual(['automations/welcome.json:1:12 warning unknown-field']);
  expect((await rulelens('test')).stdout).toContain('1 passed, 0 failed');
});

test('keys and codes complete, and have a hover', async () => {
  const editor = await edit('//- /rulelens.json\n{"ru$0"}', { capabilities: {} });
  expect(await editor.accept('rules')).toBe('{"rules": {}}');
  expect(await editor.type('{"rules": {"$0"}}').accept('never-equal')).toBe(
    '{"rules": {"never-equal": }}',
  );
  expect(await editor.type('{"vari$0ables": []}').hover()).toContain('Context variables');
});

test('fixes declare names and turn rules off, keeping the rest of the file', async () => {
  const editor = await edit(
    '//- /rulelens.json\n{\n  // ours\n  "variables": ["A"]\n}\n//- /a.filter.json\n["sl$0ug", ["SHOP.id"]]',
  );
  await editor.act('Declare "slug" in rulelens.json');
  await editor.type('["slug", ["$0SHOP.id"]]').act('Declare "SHOP" in rulelens.json');
  await editor.type('["slug", ["SHOP.id"]] //$0').act('Turn off comment in rulelens.json');
  expect(editor.textOf('rulelens.json')).toMatchInlineSnapshot(`
    "{
      // ours
      "variables": ["A", "SHOP"],
      "functions": {"slug": {"params": ["any"], "returns": "any"}},
      "rules": {"comment": "off"}
    }"
  `);
  await editor.codes().toEqual([]);
});
