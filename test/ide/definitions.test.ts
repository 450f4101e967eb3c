// The editing features that Act-On and Mautic share.
import { expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { edit, uriOf } from '../support/editor';
import { project } from '../support/project';
import { bikes, visits } from '../support/shapes';

const files = `//- /rulelens.json
{}
//- /Visit.definition.json
${JSON.stringify(visits)}
//- /Visit.records.csv
email,CODE,day
a@example.com,a,2026-01-01
//- /Visit.query.json
{"selectFields": ["co.code", "aoc.code"], "joinStrategy": {"baseOrderByField": "code"}}
//- /bikes.definition.json
${JSON.stringify(bikes)}
//- /bikes.records.json
[{"id": 5, "name": "gears", "attributes": {"gears": 21}}]`;
const open = (name: string, text: string) => edit(`${files}\n//- /${name}\n${text}`);
const inItem = (text: string) =>
  `{"customObjects": {"data": [{"alias": "bikes", "data": [{${text}}]}]}}`;
const schema = '{"dataType": "profile", "fields": [{"name": "sum", "type": "currency"';

test.for([
  ['B.definition.json', `${schema}}], "requiredFields": ["$0"]}`, 'sum', '["sum"]'],
  ['B.definition.json', `${schema}, "properties": {"$0"}}]}`, 'currencyCode', '{"currencyCode": }'],
  ['B.definition.json', `${schema}, "properties": {"currencyCode": $0`, 'EUR', ': "EUR"'],
  ['Visit.2.records.json', '[{"co$0"}]', 'code', '{"code": }'],
  ['Visit.2.records.csv', 'email,d$0', 'day', 'email,day'],
  ['Visit.2.query.json', '{"selectFields": ["co.$0"]}', 'co.day', '["co.day"]'],
  ['Visit.2.query.json', '{"sortFields": [{"field": "$0', 'sys.updatedAt', '"sys.updatedAt"'],
  ['bikes.2.records.json', '[{"attributes": {"colour": "$0"}}]', 'b', '"colour": "b"'],
  [
    'a.mautic.json',
    '[{"customObjects": {"data": [{"alias": "$0"}]}}]',
    'bikes',
    '"alias": "bikes"',
  ],
  ['a.mautic.json', inItem('"attributes": {"g$0"}'), 'gears', '{"gears": }'],
  ['a.mautic.json', inItem('"attributes": {"trims": ["$0"]}'), 'r', '["r"]'],
  ['a.mautic.json', inItem('"id": $0'), '5', '"id": 5'],
  ['a.mautic.json', inItem('"att$0"'), 'attributes', '{"attributes"'],
  ['a.transform.json', '{"d$0"}\n//- /a.cases.json\n{"produces": "Visit"}', 'day', '{"day": }'],
])('completion in %s: %s', async ([name, text, label, result]) => {
  expect(await (await open(name, text)).accept(label)).toContain(result);
});

test('a field has a hover and a definition wherever it is named', async () => {
  const editor = await open('a.mautic.json', inItem('"attributes": {"col$0our": "r"}'));
  expect(await editor.hover()).toMatch(/Bike\.colour: select[^]*Default/);
  expect(await editor.request('definition')).toMatchObject([
    { uri: uriOf('bikes.definition.json') },
  ]);
});

async function renamed(name: string, text: string, newName: string) {
  const editor = await open(name, text);
  editor.apply(await editor.request<lsp.WorkspaceEdit>('rename', { newName }));
  return editor;
}

test('an Act-On field is renamed in the schema, uploads and queries, in any case', async () => {
  const editor = await renamed('Visit.2.records.json', '[{"Co$0de": "a"}]', 'ref');
  expect(editor.textOf('Visit.definition.json')).toBe(
    JSON.stringify(visits).replaceAll('"code"', '"ref"'),
  );
  expect(editor.textOf('Visit.records.csv')).toMatch(/^email,ref,day/);
  expect(editor.textOf('Visit.query.json')).toBe(
    '{"selectFields": ["co.ref", "aoc.code"], "joinStrategy": {"baseOrderByField": "ref"}}',
  );
});

test('a Mautic field is renamed in the object, items and payloads', async () => {
  const editor = await renamed('a.mautic.json', inItem('"attributes": {"ge$0ars": 1}'), 'speeds');
  expect(editor.textOf('bikes.definition.json')).toContain('"label":"Gears","alias":"speeds"');
  expect(editor.textOf('bikes.records.json')).toContain(
    '"name": "gears", "attributes": {"speeds": 21}',
  );
  expect(editor.textOf('a.mautic.json')).toContain('{"speeds": 1}');
});

test.for([
  ['DAY', /already has/],
  ['a b', /no spaces/],
] as const)('%s is refused as a new name', async ([name, reason]) => {
  await expect(renamed('Visit.2.records.json', '[{"co$0de": "a"}]', name)).rejects.toThrow(reason);
});

test('a transform can read stored records', async () => {
  const shop = project(
    `${files}\n//- /a.transform.json\n["SRC.attributes.gears"]\n//- /a.cases.json\n{"source": "Bike"}`,
  );
  expect((await shop.preview('a.transform.json')).rows).toMatchObject([{ result: 21 }]);
});

test.for(['ShopiMind', 'Act-On', 'Mautic'])(
  "%s's starter is a clean definition",
  async (platform) => {
    const text = await (
      await edit('//- /Pet.definition.json\n$0')
    ).accept(`${platform} definition`);
    expect(await project({ 'Pet.definition.json': text }).diagnosticLines()).toEqual([]);
  },
);
