import type { Block, Cell, Steps, Table } from '../../../../../protocol/preview';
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
import { placeOf } from '../../api/place';
import { clauseTable, sampleTitle, signs, verdictBar } from '../../preview/matches';
import { explanationOf, type Traced } from '../model/active-sample';
import { clauseCounts, type Run } from '../model/run';
import type { Layout, Scene } from './preview';
import { rowsTable, tabOf } from './rows-table';

const mostFieldColumns = 8;

export async function layOutFilter(scene: Scene): Promise<Layout> {
  const { file, run, active } = scene;
  const { matches, excluded, unknown, failed } = run.counts;
  const table = await matchTable(scene);
  const effects = await file.reader.ifReady(clauseCounts, file.source.path);
  return {
    bar: verdictBar({ matches, excluded, unknown, failed }),
    sample: active && whySteps(active),
    tables: [...clauseBlocks(effects, run), table],
    json: {
      matched: run.counts.matches,
      ...(run.inputs.unjoined && { withoutCustomer: run.inputs.unjoined.length }),
      clauses: (effects ?? []).map((effect) => clauseJson(effect, run)),
      sample: active
        ? {
            label: active.sample.label,
            verdict: active.trace.outcome.failure ? 'failed' : active.verdict,
            why: explanationOf(active),
          }
        : null,
    },
  };
}

function whySteps({ sample, trace, syntax, source, verdict }: Traced): Steps {
  const { failure } = trace.outcome;
  const facts = failure
    ? [{ text: failure.message, span: failure.span }]
    : reasonsFor(syntax, trace).map(({ text, node }) => ({ text, span: node.json }));
  const tone = verdict === 'excluded' ? 'bad' : signs[verdict].tone;
  return {
    type: 'steps',
    title: sampleTitle(sample.label, verdict),
    steps: facts.map(({ text, span }) => ({
      mark: signs[verdict].text,
      tone,
      text,
      place: placeOf(source, span),
    })),
  };
}

/** On many rows the counts come later than the rest, and the table holds their place. */
function clauseBlocks(
  effects: readonly ClauseEffect[] | undefined,
  { syntax, source, verdicts }: Run,
): Block[] {
  const clauses = clausesOf(syntax);
  const rows = (effects ?? clauses.slice(0, mostClausesCounted)).map((effect) => ({
    ...effect,
    label: clauseLabel(effect),
    place: placeOf(source, effect.node.json),
  }));
  const limitNote =
    clauses.length > rows.length ? `Only the first ${mostClausesCounted} clauses are counted.` : '';
  return rows.length > 0
    ? [clauseTable(rows, verdicts.length, effects ? limitNote : 'Counting…')]
    : [];
}

/** A nested `and` or `or` has its clauses listed under it. */
function clauseLabel({ node }: ClauseEffect): string {
  const junction = asCallTo(node, and, or);
  if (!junction || junction.args.length === 0) return notationOf(node);
  return junction.builtin === and ? 'all of:' : 'any of:';
}

function clauseJson({ node, depth, passes, alone }: ClauseEffect, { source }: Run): JsonObject {
  return {
    clause: notationOf(node),
    line: source.lineAt(node.json.start) + 1,
    depth,
    passes: passes ?? null,
    aloneRemoves: alone?.removes ?? null,
    aloneAdmits: alone?.admits ?? null,
  };
}

function matchTable(scene: Scene): Promise<Table> {
  const { syntax, inputs } = scene.run;
  const fields = fieldsRead(syntax).slice(0, mostFieldColumns);
  return rowsTable(scene, {
    tabs: [
      tabOf(scene, 'matching', 'matches'),
      tabOf(scene, 'excluded', 'excluded'),
      { id: 'no-customer', label: 'No customer', items: inputs.unjoined ?? [] },
    ],
    columns: [
      ...fields.map(({ title }) => ({ title, style: 'code' as const })),
      { title: 'Why', style: 'reason' },
    ],
    cellsOf(row) {
      const values = fields.map((field): Cell => {
        const value = field.read(row.sample.context);
        return { text: writeBrief(value, 60), tone: value === null ? 'muted' : undefined };
      });
      return [
        ...values,
        { mark: row.verdict, tone: signs[row.verdict].tone, text: explanationOf(row) },
      ];
    },
  });
}
