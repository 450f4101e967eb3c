import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { likes } from '../../server/src/expression/builtins/likes/table';
import { edit } from '../support/editor';
import { project } from '../support/project';

const functions = Object.fromEntries([...likes.keys()].map((like) => [`my_${like}`, { like }]));
const evaluate = (expression: string) =>
  project({
    'rulelens.json': JSON.stringify({ functions }),
    'a.transform.json': expression.replace(/\["(?!list|let|[A-Z])/g, '["my_'),
  }).rulelens('eval', 'a.transform.json');

test.each([
  ['["greater", 2, 1.5]', 'true'],
  ['["greater", 2, 2]', 'false'],
  ['["greater", "2026-03-01", "2026-02-28T23:00"]', 'true'],
  ['["greater", 9007199254740993, 9007199254740992]', 'true'],
  ['["greater_or_equal", 2, 2]', 'true'],
  ['["less", null, 2]', 'false'],
  ['["less", 1, 2]', 'true'],
  ['["less_or_equal", 3, 2]', 'false'],
  ['["add", 0.1, 0.2]', '0.3'],
  ['["add", 9007199254740992, 1]', '9007199254740993'],
  ['["subtract", 1, 0.9]', '0.1'],
  ['["multiply", 19.9, 100]', '1990'],
  ['["multiply", null, 100]', 'null'],
  ['["divide", 1990, 100]', '19.9'],
  ['["round", -2.5]', '-3'],
  ['["round", 1.005, 2]', '1.01'],
  ['["to_number", " 19.90"]', '19.9'],
  ['["lower", "ÄITI"]', '"äiti"'],
  ['["upper", "äiti"]', '"ÄITI"'],
  ['["trim", " a b "]', '"a b"'],
  ['["split", "a;b", ";"]', '["a", "b"]'],
  ['["join", ["list", "a", null, 7], "-"]', '"a-7"'],
  ['["length", "a😀"]', '2'],
  ['["length", ["list", 1, 2, 3]]', '3'],
  ['["endswith", "a@example.fi", ".fi"]', 'true'],
  ['["endswith", "a.fi@example.com", ".fi"]', 'false'],
  ['["all", ["list", true, 0]]', 'false'],
  ['["all", ["list"]]', 'true'],
])('%s is %s', async (expression, stdout) => {
  const stderr = expect.stringContaining('you declared');
  expect(await evaluate(expression)).toEqual({ status: 0, stdout, stderr });
});

test.each([
  ['["greater", 150, "100"]', 'needs a number here, but got a string'],
  ['["divide", 1, 0]', 'a number other than 0'],
  ['["to_number", "19,90"]', 'written like 19.90'],
  ['["upper", 7]', 'needs a string'],
  ['["add", 1e999, 1]', 'at most 100 digits'],
  ['["trim"]', '1 argument'],
])('%s fails', async (expression, message) => {
  expect(await evaluate(expression)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test('the schema of rulelens.json lists every behaviour', () => {
  const { properties } = JSON.parse(readFileSync('schemas/rulelens.schema.json', 'utf8'));
  expect(properties.functions.additionalProperties.properties.like.enum).toEqual([...likes.keys()]);
});

const spenders = `
//- /customers.json
[{"external_id": "1", "spent": 150}, {"external_id": "2", "spent": 20}, {"external_id": "3"}]
//- /a.filter.json
["g$0t", ["CUSTOMER.spent"], 100]`;

test('the fix for a likely comparison declares it, and the count then says what it rests on', async () => {
  const editor = await edit(spenders);
  await editor.codes().toEqual(['unknown-function']);
  expect(editor.published.get(editor.uri)![0].message).toContain('Confirm its name with Custobar');
  await editor.act('Declare "gt" in rulelens.json, like "greater"');
  await editor.codes().toEqual([]);
  expect((await editor.lenses()).slice(0, 2)).toEqual(['matches 1 of 3 customers', '1 assumption']);
  expect(await editor.type('["g$0t", 1, 2]').hover()).toContain('greater than');
});

test("a behaviour's own name is not a function until it is declared", async () => {
  const editor = await edit(spenders.replace('g$0t', 'greater$0'));
  await editor.codes().toEqual(['unknown-function']);
  expect((await editor.completions()).map(({ label }) => label)).not.toContain('greater');
});
