// Invents a few inputs that together take every branch that can be taken.
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';
import { branchesOf, timesTaken, type Branch } from '../evaluate/branches';
import type { Outcome } from '../evaluate/outcome';
import { trace, type Trace } from '../evaluate/trace';
import type { Syntax } from '../syntax/tree';
import { isTruthy } from '../truthiness';
import { allRows, noRows, OverBudgetError, type Rows } from './diagrams';
import { exampleIn, type RowSpace } from './examples';
import { translate, type Translation } from './translation';

export interface Cover {
  readonly inputs: readonly JsonObject[];
  /** No row can take these. */
  readonly impossible: readonly Branch[];
  /** No input was found for these, though there may be one. */
  readonly missed: readonly Branch[];
}

export interface CoverOptions {
  readonly use: 'condition' | 'value';
  /** Inputs that exist already. What they take needs no new one. */
  readonly existing: readonly JsonObject[];
  /** Whether a case could expect this result. */
  readonly accepts: (outcome: Outcome) => boolean;
}

interface Goal {
  readonly branch?: Branch;
  readonly rows: Rows;
  isMetBy(traced: Trace): boolean;
}

export async function coverOf(
  syntax: Syntax,
  space: RowSpace,
  { use, existing, accepts }: CoverOptions,
  yielder: Yielder,
): Promise<Cover> {
  const traces = existing.map((input) => trace(syntax, input, use));
  const inputs: JsonObject[] = [];
  const impossible = new Set<Branch>();
  const branches = branchesOf(syntax);
  try {
    const translation = translate([syntax.root], space.types, { tracksReach: true });
    const { diagrams } = translation;
    const { yes, no } = translation.conditionOf(syntax.root);
    const goals = goalsOf(branches, translation, syntax, use);
    for (const { branch, rows } of goals) if (branch && rows === noRows) impossible.add(branch);
    // The hardest branches come last in the text, and an input for one takes many before it.
    let open = goals
      .filter((goal) => goal.rows !== noRows && !traces.some((each) => goal.isMetBy(each)))
      .reverse();
    for (let [first] = open; first; [first] = open) {
      await yielder.yield({ title: 'Inventing cases' });
      diagrams.renewBudget();
      const alone = diagrams.and(first.rows, diagrams.or(yes, no));
      const combined = open.reduce((rows, goal) => diagrams.and(rows, goal.rows) || rows, alone);
      const confirm = (input: JsonObject): boolean => {
        const traced = trace(syntax, input, use);
        return accepts(traced.outcome) && first.isMetBy(traced);
      };
      const input =
        exampleIn(translation, combined, space, confirm) ??
        exampleIn(translation, alone, space, confirm);
      const traced = input && trace(syntax, input, use);
      if (input && traced) {
        inputs.push(input);
        traces.push(traced);
      }
      open = open.slice(1).filter((goal) => !traced || !goal.isMetBy(traced));
    }
  } catch (error) {
    if (!(error instanceof OverBudgetError)) throw error;
  }
  const missed = branches.filter(
    (branch) => !impossible.has(branch) && !traces.some((each) => timesTaken(branch, each) > 0),
  );
  return { inputs, impossible: [...impossible], missed };
}

/** Every branch, and for a filter also a match and a miss. */
function goalsOf(
  branches: readonly Branch[],
  translation: Translation,
  { root }: Syntax,
  use: CoverOptions['use'],
): Goal[] {
  const { yes, no } = translation.conditionOf(root);
  const outcomes: Goal[] =
    use === 'condition'
      ? [false, true].map((isMatch) => ({
          rows: isMatch ? yes : no,
          isMetBy: ({ outcome }) => !outcome.error && isTruthy(outcome.value) === isMatch,
        }))
      : [{ rows: allRows, isMetBy: ({ outcome }) => !outcome.error }];
  return [
    ...outcomes,
    ...branches.map((branch): Goal => ({
      branch,
      rows: translation.reach.of(branch),
      isMetBy: (traced) => timesTaken(branch, traced) > 0,
    })),
  ];
}
