// The chosen sample stays the same row while the data changes under it.
import { expect, test } from 'vitest';
import { edit, type Editor } from '../../support/editor';
import { project } from '../../support/project';

const header = 'external_id,first_name,can_email\n';
const fixture = `//- /customers.csv
${header}1,Aino,true
2,Bo,true
//- /a.filter.json
$0["CUSTOMER.can_email"]`;

async function sampleAfter(editor: Editor, name: string, text: string) {
  editor.open(name, text);
  await editor.type(editor.textOf('a.filter.json'), 'a.filter.json').loaded();
  const { sample, verdict } = (await editor.extension('rulelens/status'))!.live!;
  return `${sample}: ${verdict}`;
}

test.for([
  ['reordered', '2,Bo,false\n1,Aino,true', 'Bo (2): excluded'],
  ['inserted', '7,Eva,true\n8,Bo,true\n1,Aino,true\n2,Bo,false', 'Bo (2): excluded'],
  ['renamed', '2,Bosse,false\n1,Aino,true', 'Bosse (2): excluded'],
  ['removed', '1,Aino,false', 'Aino (1): excluded'],
])('a row that was saved as a case never turns into it when rows are %s', async ([, rows, now]) => {
  const editor = await edit(fixture);
  await editor.command('selectSample', 'Bo');
  await editor.command('saveCase');
  expect(editor.textOf('a.cases.json')).toContain('"name": "Bo (2)"');
  expect(await sampleAfter(editor, 'customers.csv', header + rows)).toBe(now);
});

test('an event is told from one with the same label by its values', async () => {
  const [head, lamp, mug] = ['type,customer_id,product_id\n', 'BROWSE,1,lamp\n', 'BROWSE,1,mug\n'];
  const editor = await edit(`//- /events.csv
${head}${lamp}${mug}//- /a.filter.json
$0["equals", ["EVENT.product_id"], "mug"]`);
  await editor.command('selectSample', 'event:2');
  expect(await sampleAfter(editor, 'events.csv', head + lamp + lamp + mug)).toMatch(/: matches$/);
});

test('a chosen case stays that case, and is marked', async () => {
  const editor = await edit(fixture);
  await editor.command('selectSample', 'Bo');
  await editor.command('saveCase');
  await editor.command('selectSample', '[case] Bo (2)');
  const cases = [
    { name: 'Nobody', input: {} },
    { name: 'Bo (2)', input: { CUSTOMER: { can_email: false } } },
  ];
  expect(await sampleAfter(editor, 'a.cases.json', JSON.stringify({ cases }))).toBe(
    '[case] Bo (2): excluded',
  );
});

test('--sample prefers the row to the case of the same name, and JSON marks the case', async () => {
  const { preview } = project({
    'customers.csv': `${header}2,Bo,false`,
    'a.filter.json': '["CUSTOMER.can_email"]',
    'a.cases.json': '{"cases": [{"name": "Bo (2)", "input": {"CUSTOMER": {"can_email": true}}}]}',
  });
  const sample = async (text: string) => (await preview('a.filter.json', '--sample', text)).sample;
  const why = expect.any(String);
  expect(await sample('Bo (2)')).toEqual({ label: 'Bo (2)', verdict: 'excluded', why });
  expect(await sample('case:1')).toEqual({
    label: 'Bo (2)',
    isCase: true,
    verdict: 'matches',
    why,
  });
});
