// The evaluator against other rule engines, on the same rows in one process.
import assert from 'node:assert/strict';
import { LogicEngine } from 'json-logic-engine';
import jsonata from 'jsonata';
import { compile } from '../../server/src/expression/evaluate/program';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { inTurns, timed, type Figure } from './measure';
import { customers, filter } from './projects';

type Row = { CUSTOMER: ReturnType<typeof customers>[number] };

const field = (name: string) => ({ var: `CUSTOMER.${name}` });

const workloads = [
  {
    name: 'Filter, three clauses',
    ours: filter,
    logic: {
      and: [
        field('can_email'),
        { in: ['gold', field('tags')] },
        { '!': { '===': [field('language'), 'sv'] } },
      ],
    },
    jsonata: 'CUSTOMER.can_email and "gold" in CUSTOMER.tags and CUSTOMER.language != "sv"',
    plain: ({ CUSTOMER: c }: Row) => c.can_email && c.tags.includes('gold') && c.language !== 'sv',
  },
  {
    name: 'Filter, nested',
    ours: `["or",
      ["and", ["equals", ["CUSTOMER.language"], "fi"], ["not", ["CUSTOMER.can_email"]]],
      ["contains", ["list", "Aino", "Eero"], ["CUSTOMER.first_name"]]]`,
    logic: {
      or: [
        { and: [{ '===': [field('language'), 'fi'] }, { '!': field('can_email') }] },
        { in: [field('first_name'), ['Aino', 'Eero']] },
      ],
    },
    jsonata:
      '(CUSTOMER.language = "fi" and $not(CUSTOMER.can_email)) or CUSTOMER.first_name in ["Aino", "Eero"]',
    plain: ({ CUSTOMER: c }: Row) =>
      (c.language === 'fi' && !c.can_email) || ['Aino', 'Eero'].includes(c.first_name),
  },
  {
    name: 'Filter with a loop',
    ours: '["any", ["for", "TAG", ["CUSTOMER.tags"], ["startswith", ["TAG"], "club-"]]]',
    logic: { some: [field('tags'), { '===': [{ substr: [{ var: '' }, 0, 5] }, 'club-'] }] },
    jsonata: '$exists(CUSTOMER.tags[$substring($, 0, 5) = "club-"])',
    plain: ({ CUSTOMER: c }: Row) => c.tags.some((tag) => tag.startsWith('club-')),
  },
  {
    name: 'Transform',
    ours: `{
      "id": ["catenate", "web-", ["CUSTOMER.external_id"]],
      "name": ["catenate", ["CUSTOMER.first_name"], " ", ["CUSTOMER.last_name"]],
      "channel": ["if", ["CUSTOMER.can_email"], "email", "post"],
      "language": ["CUSTOMER.language"]}`,
    logic: {
      eachKey: {
        id: { cat: ['web-', field('external_id')] },
        name: { cat: [field('first_name'), ' ', field('last_name')] },
        channel: { if: [field('can_email'), 'email', 'post'] },
        language: field('language'),
      },
    },
    jsonata: `CUSTOMER.{"id": "web-" & external_id, "name": first_name & " " & last_name,
      "channel": can_email ? "email" : "post", "language": language}`,
    plain: ({ CUSTOMER: c }: Row) => ({
      id: `web-${c.external_id}`,
      name: `${c.first_name} ${c.last_name}`,
      channel: c.can_email ? 'email' : 'post',
      language: c.language,
    }),
  },
];

export async function evaluation(): Promise<Figure[]> {
  const rows: Row[] = JSON.parse(
    JSON.stringify(customers(200_000).map((CUSTOMER) => ({ CUSTOMER }))),
  );
  const perRow = (milliseconds: number) =>
    `${Math.round((milliseconds * 1e6) / rows.length).toLocaleString('en')} ns`;
  const figures: Figure[] = [];
  for (const workload of workloads) {
    const program = compile(parseExpression(workload.ours).root);
    const engine = new LogicEngine();
    const engines: ((row: Row) => unknown)[] = [
      (row) => {
        const outcome = program(row);
        return outcome.error ?? outcome.value;
      },
      engine.build(workload.logic) as (row: Row) => unknown,
      (row) => engine.run(workload.logic, row),
      workload.plain,
    ];
    const query = jsonata(workload.jsonata);
    for (const row of rows.slice(0, 500)) {
      const results = [...engines.map((run) => run(row)), await query.evaluate(row)];
      for (const result of results)
        assert.equal(JSON.stringify(result), JSON.stringify(workload.plain(row)));
    }
    const [ours, compiled, interpreted, plain] = await inTurns(
      21,
      engines.map((run) => () => timed(() => assert.ok(countTruthy(rows, run) > 0))),
    );
    const queried = await timed(async () => {
      for (const row of rows) await query.evaluate(row);
    });
    figures.push({
      work: `${workload.name}, a row`,
      ours: perRow(ours),
      peer: `compiled: ${perRow(compiled)}; interpreted: ${perRow(interpreted)}; JSONata: ${perRow(queried)}; plain: ${perRow(plain)}`,
      ratio: ours / compiled,
    });
  }
  return figures;
}

function countTruthy(rows: Row[], run: (row: Row) => unknown) {
  let total = 0;
  for (const row of rows) if (run(row)) total++;
  return total;
}
