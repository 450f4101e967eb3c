// What a condition gives for every row, and how `and`, `or` and `not` combine that.
import { and } from '../builtins/logic';
import type { EvaluationError } from '../evaluate/outcome';
import type { Call } from '../syntax/tree';
import { BitSet } from './bit-set';

export type Cause = EvaluationError['cause'];

/** For the rows in neither set, it is falsy. */
export interface Answers {
  readonly yes: BitSet;
  readonly failed: BitSet;
  /** Splits `failed`. No set here is empty. */
  readonly failures: ReadonlyMap<Cause, BitSet>;
}

const noFailures: Answers['failures'] = new Map();

export function always(holds: boolean, all: BitSet): Answers {
  const none = BitSet.none(all.size);
  return { yes: holds ? all : none, failed: none, failures: noFailures };
}

export function negated(answers: Answers, all: BitSet): Answers {
  return { ...answers, yes: all.without(answers.yes).without(answers.failed) };
}

/** Of `rows`, those that an `and` or `or` takes on to the clause after this one. */
export function undecided(junction: Call, rows: BitSet, { yes, failed }: Answers): BitSet {
  return junction.builtin === and ? rows.and(yes) : rows.without(yes).without(failed);
}

/** Two clauses, or runs of clauses, of one `and` or `or`. */
export function joined(junction: Call, first: Answers, second: Answers): Answers {
  const yes =
    junction.builtin === and
      ? first.yes.and(second.yes)
      : first.yes.or(second.yes.without(first.failed));
  if (second.failed.isEmpty) return { yes, failed: first.failed, failures: first.failures };
  const failures = new Map(first.failures);
  for (const [cause, rows] of second.failures) {
    const reached = undecided(junction, rows, first);
    if (!reached.isEmpty) failures.set(cause, failures.get(cause)?.or(reached) ?? reached);
  }
  return { yes, failed: first.failed.or(undecided(junction, second.failed, first)), failures };
}
