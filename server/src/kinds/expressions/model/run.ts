// An expression over all of its rows.
import type { Notice } from '../../../../../protocol/preview';
import type { Assumption } from '../../../expression/assumptions';
import type { Outcome } from '../../../expression/evaluate/failure';
import { compile, type Program } from '../../../expression/evaluate/program';
import { clauseEffects } from '../../../expression/explain/clauses';
import type { Expression } from '../../../expression/syntax/tree';
import { isTruthy } from '../../../expression/truthiness';
import type { Pace } from '../../../text/pace';
import { Query } from '../../../project/queries';
import type { Span } from '../../../text/span';
import type { JsonObject } from '../../../text/value';
import { placeOf } from '../../place';
import { expressionFile, flavorOf, type ExpressionFile } from './expression';
import type { Flavor, Inputs } from './flavor';

export interface Run extends ExpressionFile {
  readonly obstacle?: undefined;
  readonly flavor: Flavor;
  readonly inputs: Inputs;
  readonly outcomes: readonly Outcome[];
  readonly matched: number;
  readonly failed: number;
  readonly assumptions: readonly AssumptionUse[];
}

export interface NoRun {
  readonly obstacle: Notice;
}

export interface AssumptionUse {
  readonly rule: Assumption;
  readonly node: Expression;
  readonly rowCount: number;
}

/** When this many rows in a row pass a limit from the start, the expression is at fault. */
const runawayRows = 3;

export const expressionRun = new Query(async (reader, path): Promise<Run | NoRun> => {
  const file = await reader.get(expressionFile, path);
  const stoppedBy = ({ message, span }: { message: string; span: Span }): NoRun => ({
    obstacle: { type: 'notice', tone: 'bad', text: message, place: placeOf(file.source, span) },
  });
  if (file.syntaxError) return stoppedBy(file.syntaxError);
  const flavor = await reader.get(flavorOf, path);
  const inputs = await flavor.inputs(reader, path, [file.syntax]);
  const dataError = inputs.notices.find(({ tone }) => tone === 'bad');
  if (dataError && inputs.rows.contexts.length === 0) return { obstacle: dataError };

  const tally = new AssumptionTally();
  const program = compile(file.syntax.root, {
    use: flavor.use,
    onAssumption: (rule, node) => tally.note(rule, node),
  });
  const outcomes = await runAll(
    (context) => tally.forRow(() => program(context)),
    inputs.rows.contexts,
    reader,
  );
  const last = outcomes.at(-1)?.failure;
  if (last && (last.cause === 'malformed' || outcomes.length < inputs.rows.contexts.length))
    return stoppedBy(last);
  return {
    ...file,
    flavor,
    inputs,
    outcomes,
    matched: count(outcomes, isMatch),
    failed: count(outcomes, ({ failure }) => !!failure),
    assumptions: tally.toArray(),
  };
});

export const clauseCounts = new Query(async (reader, path) => {
  const run = await reader.get(expressionRun, path);
  if (run.obstacle || run.flavor.use !== 'condition') return [];
  return clauseEffects(run.syntax, run.inputs.rows.contexts, run.outcomes.map(isMatch), reader);
});

export function isMatch(outcome: Outcome): boolean {
  return !outcome.failure && isTruthy(outcome.value);
}

/** One row's failure does not stop the others, unless it shows that no row could succeed. */
export async function runAll(
  program: Program,
  contexts: readonly JsonObject[],
  pace: Pace,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let pastLimit = 0;
  for (const context of contexts) {
    const outcome = program(context);
    outcomes.push(outcome);
    if (outcome.failure?.cause === 'limit') pastLimit++;
    if (
      outcome.failure?.cause === 'malformed' ||
      (pastLimit === runawayRows && outcomes.length === runawayRows)
    )
      break;
    if (pace.isDue()) await pace.pause();
  }
  return outcomes;
}

function count(outcomes: readonly Outcome[], holds: (outcome: Outcome) => boolean): number {
  return outcomes.reduce((sum, outcome) => sum + (holds(outcome) ? 1 : 0), 0);
}

/** Counts rows, not uses: a rule that a loop uses ten times for one row counts once. */
class AssumptionTally {
  readonly #uses = new Map<Expression, Map<Assumption, { rowCount: number; lastRow: number }>>();
  #row = 0;

  forRow(evaluate: () => Outcome): Outcome {
    this.#row++;
    return evaluate();
  }

  note(rule: Assumption, node: Expression): void {
    let rules = this.#uses.get(node);
    if (!rules)
      this.#uses.set(node, (rules = new Map<Assumption, { rowCount: number; lastRow: number }>()));
    const use = rules.get(rule);
    if (!use) rules.set(rule, { rowCount: 1, lastRow: this.#row });
    else if (use.lastRow !== this.#row) [use.rowCount, use.lastRow] = [use.rowCount + 1, this.#row];
  }

  toArray(): AssumptionUse[] {
    return [...this.#uses]
      .flatMap(([node, rules]) =>
        [...rules].map(([rule, { rowCount }]) => ({ rule, node, rowCount })),
      )
      .sort((a, b) => a.node.json.start - b.node.json.start);
  }
}
