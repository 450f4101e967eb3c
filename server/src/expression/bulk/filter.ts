// A filter over all rows at once. `and`, `or` and `not` work on bit sets, and all else on groups of rows.
import type { Yielder } from '../../text/yielder';
import type { Assumption } from '../assumptions';
import { and, not, or } from '../builtins/logic';
import { invalidCall } from '../syntax/malformed';
import { asCallTo, type Call, type Expression, type Syntax } from '../syntax/tree';
import { always, joined, negated, undecided, type Answers } from './answers';
import type { BitSet } from './bit-set';
import type { RowIndex } from './row-index';

export interface AssumptionUse {
  readonly rule: Assumption;
  readonly node: Expression;
  readonly rowCount: number;
}

export interface FilterRun {
  readonly answers: Answers;
  /** In text order. */
  readonly assumptions: readonly AssumptionUse[];
}

/**
 * Gives what the evaluator gives row by row, with one exception: after one row hits a limit in a
 * clause, that clause's remaining rows are marked `limit` without running.
 */
export async function runFilter(
  { root, nodes }: Syntax,
  index: RowIndex,
  yielder: Yielder,
): Promise<FilterRun> {
  const assumptions: AssumptionUse[] = [];
  const note = (rule: Assumption, node: Expression | undefined, rows: BitSet): void => {
    if (node && !rows.isEmpty) assumptions.push({ rule, node, rowCount: rows.length });
  };

  async function visit(node: Expression, reached: BitSet): Promise<Answers> {
    const call = logicCall(node);
    if (call?.builtin === not && call.args[0]) {
      return negated(await visit(call.args[0], reached), index.all);
    }
    if (call) return visitJunction(call, reached);
    const answers = await index.answersOf(node, yielder);
    for (const { rule, offset, rows } of answers.assumptions) {
      note(rule, nodes[node.id + offset], rows.and(reached));
    }
    return answers;
  }

  async function visitJunction(junction: Call, reached: BitSet): Promise<Answers> {
    let answers = always(junction.builtin === and, index.all);
    // The rows that stopped early, and for which a skipped clause would have failed.
    let skippedFailing = answers.failed;
    // Those of them whose first such failure is a wrong type.
    let wrongType = answers.failed;
    for (const clause of junction.args) {
      const open = undecided(junction, reached, answers);
      const own = await visit(clause, open);
      const skipped = own.failed
        .and(reached)
        .without(open)
        .without(answers.failed)
        .without(skippedFailing);
      const wrong = own.failures.get('wrong-type');
      if (wrong) wrongType = wrongType.or(wrong.and(skipped));
      skippedFailing = skippedFailing.or(skipped);
      answers = joined(junction, answers, own);
      if (yielder.shouldYield()) {
        await yielder.yield({ title: 'Running the filter', share: clause.id / nodes.length });
      }
    }
    if (junction.args.length === 0) note('logic-empty', junction, reached);
    note('logic-stops-early', junction, wrongType);
    return answers;
  }

  const answers = await visit(root, index.all);
  return { answers, assumptions: assumptions.sort((a, b) => a.node.id - b.node.id) };
}

/** The same answers for any part of a filter that uses no name from outside itself. */
export async function answersOf(
  node: Expression,
  index: RowIndex,
  yielder: Yielder,
): Promise<Answers> {
  const call = logicCall(node);
  if (!call) return index.answersOf(node, yielder);
  if (call.builtin === not && call.args[0]) {
    return negated(await answersOf(call.args[0], index, yielder), index.all);
  }
  return joinedAnswers(call, call.args, index, yielder);
}

export async function joinedAnswers(
  junction: Call,
  clauses: readonly Expression[],
  index: RowIndex,
  yielder: Yielder,
): Promise<Answers> {
  let answers = always(junction.builtin === and, index.all);
  for (const clause of clauses) {
    answers = joined(junction, answers, await answersOf(clause, index, yielder));
    if (yielder.shouldYield()) await yielder.yield();
  }
  return answers;
}

export function logicCall(node: Expression): Call | undefined {
  const call = asCallTo(node, and, or, not);
  return call && !invalidCall(call) ? call : undefined;
}
