// Ways to mail the wrong people without noticing.
import { expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { withCustomers } from '../../support/fixture';
import { project } from '../../support/project';

test.for([
  ['customers.json', '[{"club": "false"}]', '["CUSTOMER.club"]', ['not-boolean']],
  ['customers.csv', 'address.city\nOulu', '["CUSTOMER.address.city"]', ['unknown-field']],
  ['customers.csv', 'state\nactive', '["equals", ["CUSTOMER.state"], "inactive"]', []],
  ['customers.csv', 'external_id,city,can_email\n1,true\n', 'true', ['invalid-row']],
  ['customers.csv', 'external_id,note\n1,"open\n2,x\n3,"y"\n4,x\n', 'true', ['syntax']],
  ['a.cases.json', '{"cases": [{"input": {"customer": {}}}]}', 'true', ['unknown-key']],
] as const)('%s with %j and the filter %s', async ([name, text, filter, codes]) => {
  const reports = await project({ [name]: text, 'a.filter.json': filter }).diagnostics();
  expect(reports.filter(({ code }) => code !== 'missing-field').map(({ code }) => code)).toEqual(
    codes,
  );
});

test('a column of yes and no is boolean', async () => {
  expect(
    await project({
      'customers.csv': 'member\nyes\nno',
      'a.filter.json': '["CUSTOMER.member"]',
    }).preview(),
  ).toMatchObject({ total: 2, matched: 1 });
});

test('a clause with an unknown function has no count, rather than zero', async () => {
  const { clauses } = await project(
    withCustomers('["and", ["CUSTOMER.can_email"], ["gt", 1, 2]]'),
  ).preview();
  expect(clauses).toMatchObject([{ passes: 3, aloneRemoves: null }, { passes: null }]);
});

test('a long block list is looked up correctly on every row', async () => {
  const blocked = Array.from({ length: 50 }, (_, index) => String(index * 2));
  const { rows } = await project(
    withCustomers(JSON.stringify(['contains', ['list', ...blocked], ['CUSTOMER.external_id']])),
  ).preview();
  expect(rows.map(({ result }: { result: boolean }) => result)).toEqual([false, true, false, true]);
});

test('the sample stays the same person when rows move', async () => {
  const editor = await edit(withCustomers('true'));
  await editor.command('selectSample', 'Clara');
  editor.open('customers.json', editor.textOf('customers.json').replace(/.*Aino.*\n/, ''));
  await editor.type('true', 'a.filter.json').loaded();
  expect((await editor.extension('rulelens/status'))?.live?.sample).toBe('Clara (3)');
});

test('a failure after many iterations does not count as a branch taken', async () => {
  const cases = [{ input: { SRC: Array(60).fill(true) }, expect: null }];
  const { rulelens } = project({
    'a.transform.json': '["catenate", ["for", "X", ["SRC"], ["if", ["X"], 1]]]',
    'a.cases.json': JSON.stringify({ cases }),
  });
  expect((await rulelens('test', '--coverage')).stdout).toContain('2 of 3 branches');
});

test('a stray backslash moves no later range, and does not join two lines', async () => {
  const editor = await edit(String.raw`["CUSTOMER.a\w.$0b"]`);
  expect(editor.slice((await editor.request<{ range: never }>('hover')).range)).toBe('b');
  await editor.type('["list", "a\\\n, "b"]').codes().toEqual(['syntax']);
  expect(editor.published.get(editor.uri)![0].range.end.line).toBe(0);
});
