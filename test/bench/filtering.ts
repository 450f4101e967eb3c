// From a key to the new count and clause table, against a compiled rule engine counting the same rows.
import assert from 'node:assert/strict';
import { LogicEngine } from 'json-logic-engine';
import { against, count, inTurns, timed, type Figure } from './measure';
import { customers, filter, folderWith } from './projects';
import { Server, smallHeap } from './server';

const field = (name: string) => ({ var: `CUSTOMER.${name}` });

/** The edit types a new letter over the `?`, so that no version of the clause has been seen before. */
const edits = [
  {
    name: 'a.filter.json',
    work: 'Edit to new count and clause table',
    field: 'language',
    text: '?v',
    most: 1,
  },
  {
    name: 'b.filter.json',
    work: '… with the edited clause on `email`',
    field: 'email',
    text: '?7@example.com',
    most: 2,
  },
];

export async function filtering(): Promise<Figure[]> {
  return [...(await measure(200_000)), ...(await measure(1_000_000))];
}

async function measure(size: number) {
  const json = JSON.stringify(customers(size));
  const texts = edits.map((edit) =>
    filter.replace('language', edit.field).replace('"sv"', `"${edit.text}"`),
  );
  const folder = folderWith({
    'customers.json': json,
    ...Object.fromEntries(edits.map(({ name }, at) => [name, texts[at]])),
  });
  const rows = JSON.parse(json).map((CUSTOMER: object) => ({ CUSTOMER }));
  const server = await Server.start('rulelens', folder, [smallHeap], { hasRulelensUi: true });
  assert.match(await server.lens(edits[0].name), new RegExp(`of ${count(size)} `));

  const figures: Figure[] = [];
  for (const [at, edit] of edits.entries()) {
    await server.open(edit.name);
    const position = { line: 3, character: texts[at].split('\n')[3].indexOf('?') };
    const logic = {
      and: [
        field('can_email'),
        { in: ['gold', field('tags')] },
        { '!': { '===': [field(edit.field), edit.text] } },
      ],
    };
    const rule = new LogicEngine().build(logic) as (row: object) => unknown;
    let [letter, matched] = [0x4e00, 0];
    const [peer, ours] = await inTurns(101, [
      () => timed(() => (matched = countMatches(rows, rule))),
      async () => {
        let preview: unknown;
        const time = await timed(async () => {
          await server.edit(edit.name, position, String.fromCharCode(letter++));
          preview = await server.preview(edit.name);
        });
        assert.match(
          JSON.stringify(preview),
          new RegExp(`matches ${count(matched)} of .*"Clauses".*"${count(matched)}"`),
        );
        return time;
      },
    ]);
    const work = at === 0 ? `${edit.work}, ${count(size)} customers` : edit.work;
    figures.push(against(work, ours, ['Compiled JsonLogic', peer], edit.most));
  }
  await server.stop();
  return figures;
}

function countMatches(rows: object[], rule: (row: object) => unknown) {
  let total = 0;
  for (const row of rows) if (rule(row)) total++;
  return total;
}
