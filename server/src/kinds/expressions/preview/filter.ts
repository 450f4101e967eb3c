import type { Cell, Steps, Table } from '../../../../../protocol/preview';
import { and, or } from '../../../expression/builtins/logic';
import {
  clausesOf,
  mostClausesCounted,
  type ClauseEffect,
} from '../../../expression/explain/clauses';
import { fieldsRead } from '../../../expression/explain/fields-read';
import { notationOf, reasonsFor } from '../../../expression/explain/why';
import { asCallTo } from '../../../expression/syntax/tree';
import { writeBrief } from '../../../text/json/write';
import type { JsonObject } from '../../../text/value';
import { formatCount } from '../../../text/wording';
import { placeOf } from '../../place';
import { explanationOf, verdictOf, type Traced } from '../model/active-sample';
import { clauseCounts, isMatch, type Run } from '../model/run';
import type { Layout, Scene } from './preview';
import { rowsTable, signs, tabWhere, type Tab } from './rows-table';

const mostFieldColumns = 8;

export async function layOutFilter(scene: Scene): Promise<Layout> {
  const { file, run, active } = scene;
  const effects = await file.reader.get(clauseCounts, file.source.path);
  const excluded = run.outcomes.length - run.matched - run.failed;
  return {
    bar: [
      { label: 'match', count: run.matched, tone: 'good' },
      { label: 'excluded', count: excluded, tone: 'muted' },
      { label: 'failed', count: run.failed, tone: 'bad' },
    ],
    sample: active && whySteps(active),
    tables: [...(effects.length > 0 ? [clauseTable(effects, run)] : []), await matchTable(scene)],
    json: {
      matched: run.matched,
      ...(run.inputs.unjoined && { withoutCustomer: run.inputs.unjoined.length }),
      clauses: effects.map((effect) => clauseJson(effect, run)),
      sample: active
        ? {
            label: active.sample.label,
            verdict: verdictOf(active.trace.outcome, run.flavor),
            why: explanationOf(active),
          }
        : null,
    },
  };
}

function whySteps({ sample, trace, syntax, source, flavor }: Traced): Steps {
  const { outcome } = trace;
  const verdict = verdictOf(outcome, flavor);
  const facts = outcome.failure
    ? [{ text: outcome.failure.message, span: outcome.failure.span }]
    : reasonsFor(syntax, trace).map(({ text, node }) => ({ text, span: node.json }));
  const [mark, tone] = isMatch(outcome) ? (['✓', 'good'] as const) : (['✗', 'bad'] as const);
  return {
    type: 'steps',
    title: `Sample: ${sample.label} ${verdict === 'excluded' ? 'is excluded' : verdict}`,
    steps: facts.map(({ text, span }) => ({ mark, tone, text, place: placeOf(source, span) })),
  };
}

function clauseTable(effects: readonly ClauseEffect[], { outcomes, source, syntax }: Run): Table {
  const total = Math.max(outcomes.length, 1);
  const hasAdmits = effects.some(
    ({ junction, aloneAdmits }) => junction.builtin === or || aloneAdmits > 0,
  );
  const hasFunnel = effects.some(({ remaining }) => remaining !== undefined);
  const bar = (count: number | undefined): Cell =>
    count === undefined ? { text: '' } : { text: formatCount(count), share: count / total };
  const figure = (count: number): Cell => ({
    text: formatCount(count),
    tone: count === 0 ? 'muted' : undefined,
  });
  const titles = [
    'Passes',
    ...(hasFunnel ? ['Left'] : []),
    'Alone removes',
    ...(hasAdmits ? ['Alone admits'] : []),
  ];
  return {
    type: 'table',
    title: 'Clauses',
    columns: [
      { title: 'Clause', style: 'code' },
      ...titles.map((title) => ({ title, style: 'number' as const })),
    ],
    rows: effects.map((effect) => ({
      cells: [
        { text: clauseLabel(effect), indent: effect.depth },
        bar(effect.passes),
        ...(hasFunnel ? [bar(effect.remaining)] : []),
        figure(effect.aloneRemoves),
        ...(hasAdmits ? [figure(effect.aloneAdmits)] : []),
      ],
      place: placeOf(source, effect.node.json),
    })),
    footnote:
      '"Alone" counts the rows whose outcome changes if only that clause is deleted.' +
      (clausesOf(syntax).length > effects.length
        ? ` Only the first ${mostClausesCounted} clauses are counted.`
        : ''),
  };
}

/** A nested `and` or `or` has its clauses listed under it. */
function clauseLabel({ node }: ClauseEffect): string {
  const junction = asCallTo(node, and, or);
  if (!junction || junction.args.length === 0) return notationOf(node);
  return junction.builtin === and ? 'all of:' : 'any of:';
}

function clauseJson(
  { node, depth, passes, aloneRemoves, aloneAdmits }: ClauseEffect,
  { source }: Run,
): JsonObject {
  return {
    clause: notationOf(node),
    line: source.lineAt(node.json.start) + 1,
    depth,
    passes,
    aloneRemoves,
    aloneAdmits,
  };
}

function matchTable(scene: Scene): Promise<Table> {
  const { run, changes } = scene;
  const fields = fieldsRead(run.syntax).slice(0, mostFieldColumns);
  const tabs: Tab[] = [
    tabWhere(scene, 'matching', 'Matching', isMatch),
    tabWhere(scene, 'excluded', 'Excluded', (outcome) => !outcome.failure && !isMatch(outcome)),
    {
      id: 'no-customer',
      label: 'No customer',
      rows: run.inputs.rows,
      indexes: run.inputs.unjoined ?? [],
    },
    ...(changes
      ? [{ id: 'gained', label: 'Gained', rows: changes.inputs.rows, indexes: changes.gained }]
      : []),
    ...(changes
      ? [{ id: 'lost', label: 'Lost', rows: changes.inputs.rows, indexes: changes.lost }]
      : []),
  ];
  return rowsTable(scene, {
    tabs,
    columns: [...fields.map(({ title }) => ({ title, style: 'code' as const })), { title: 'Why' }],
    cellsOf(row) {
      const verdict = verdictOf(row.trace.outcome, run.flavor);
      const values = fields.map((field): Cell => {
        const value = field.read(row.sample.context);
        return { text: writeBrief(value, 60), tone: value === null ? 'muted' : undefined };
      });
      return [...values, { mark: verdict, tone: signs[verdict].tone, text: explanationOf(row) }];
    },
  });
}
