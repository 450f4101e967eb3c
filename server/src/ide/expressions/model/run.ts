// An expression over all of its rows.
import { basename } from 'node:path';
import type { Assumption } from '../../../expression/assumptions';
import type { EvaluationError, Outcome } from '../../../expression/evaluate/outcome';
import { compile } from '../../../expression/evaluate/program';
import { clauseEffects } from '../../../expression/explain/clauses';
import type { Expression } from '../../../expression/syntax/tree';
import { isTruthy } from '../../../expression/truthiness';
import { Query } from '../../../project/queries';
import type { FilePath } from '../../../text/paths';
import { countOf, formatCount } from '../../../text/wording';
import type { Yielder } from '../../../text/yielder';
import type { Verdict } from '../../preview/matches';
import { noResultAt, type NoResult } from '../../preview/no-result';
import { expressionFile, type ExpressionFile } from './expression';
import type { Inputs } from './flavor';
import { criteriaOf, verdictOf, type Criteria } from './verdict';

/** It keeps no values, which may be large. The few that are shown are computed again. */
export interface Run extends ExpressionFile, Criteria {
  readonly noResult?: undefined;
  readonly inputs: Inputs;
  readonly verdicts: readonly Verdict[];
  readonly counts: Readonly<Record<Verdict, number>>;
  readonly assumptions: readonly AssumptionUse[];
}

export interface AssumptionUse {
  readonly rule: Assumption;
  readonly node: Expression;
  readonly rowCount: number;
}

export const badVerdicts = ['rejected', 'unknown', 'failed'] as const;

/** When this many rows pass a limit, the cause is the expression rather than the rows. */
const runawayRows = 10;

export const expressionRun = new Query(async (queries, path: FilePath): Promise<Run | NoResult> => {
  const file = await queries.get(expressionFile, path);
  if (file.syntaxError) return noResultAt(file.source, file.syntaxError);
  const criteria = await queries.get(criteriaOf, path);
  return runOn(file, criteria, await criteria.flavor.inputs(queries, path, [file.syntax]), queries);
});

export async function runOn(
  file: ExpressionFile,
  criteria: Criteria,
  inputs: Inputs,
  yielder: Yielder,
): Promise<Run | NoResult> {
  const { flavor } = criteria;
  const dataError = inputs.notices.find(({ tone }) => tone === 'bad');
  if (dataError && inputs.rows.contexts.length === 0) return { noResult: dataError };

  const tally = new AssumptionTally();
  const program = compile(file.syntax.root, {
    use: flavor.use,
    onAssumption: (rule, node) => tally.note(rule, node),
  });
  const title = `Running ${basename(file.source.path)}`;
  const shouldGiveUp = giveUpReason();
  const verdicts: Verdict[] = [];
  const counts = { matches: 0, excluded: 0, ok: 0, rejected: 0, unknown: 0, failed: 0 };
  for (const context of inputs.rows.contexts) {
    tally.row++;
    const outcome = program(context);
    const verdict = verdictOf(criteria, outcome);
    verdicts.push(verdict);
    counts[verdict]++;
    if (outcome.error && shouldGiveUp(outcome.error)) {
      return noResultAt(file.source, outcome.error);
    }
    if (yielder.shouldYield()) {
      await yielder.yield({ title, share: tally.row / inputs.rows.contexts.length });
    }
  }
  return {
    ...file,
    ...criteria,
    inputs,
    verdicts,
    counts,
    assumptions: tally.toArray(),
  };
}

export const clauseCounts = new Query(async (queries, path: FilePath) => {
  const run = await queries.get(expressionRun, path);
  if (run.noResult || run.flavor.use !== 'condition') return [];
  return clauseEffects(run.syntax, run.inputs.rows.contexts, queries);
});

export function isMatch(outcome: Outcome): boolean {
  return !outcome.error && isTruthy(outcome.value);
}

/** "matches 37 of 200 customers", or how a transform's inputs fared. */
export function describeRun({ flavor, inputs, verdicts, counts }: Run): string {
  return [
    `${flavor.words.verb} ${formatCount(counts.matches + counts.ok)} of ${countOf(verdicts.length, inputs.noun)}`,
    ...badVerdicts
      .filter((verdict) => counts[verdict] > 0)
      .map((verdict) => `${formatCount(counts[verdict])} ${verdict}`),
  ].join(', ');
}

/** Returns a function that says, for each error of one run, whether to stop the run. */
export function giveUpReason(): (error: EvaluationError) => boolean {
  let pastLimit = 0;
  return ({ cause }) => {
    if (cause === 'limit') pastLimit++;
    return cause === 'malformed' || pastLimit === runawayRows;
  };
}

interface Use {
  rowCount: number;
  lastRow: number;
}

/** Counts rows, not uses: a rule that a loop uses ten times for one row counts once. */
class AssumptionTally {
  readonly #uses = new Map<Expression, Map<Assumption, Use>>();
  row = 0;

  note(rule: Assumption, node: Expression): void {
    const rules = this.#uses.get(node) ?? new Map<Assumption, Use>();
    const use = rules.get(rule);
    if (!use) {
      this.#uses.set(node, rules.set(rule, { rowCount: 1, lastRow: this.row }));
    } else if (use.lastRow !== this.row) {
      use.rowCount++;
      use.lastRow = this.row;
    }
  }

  toArray(): AssumptionUse[] {
    return [...this.#uses]
      .flatMap(([node, rules]) =>
        [...rules].map(([rule, { rowCount }]) => ({ rule, node, rowCount })),
      )
      .sort((a, b) => a.node.json.start - b.node.json.start);
  }
}
