// An `or` of thousands of ids is run as one search in a list of them, and not once for each id.
import { contains, equal, equals } from '../builtins/comparisons';
import { list } from '../builtins/lists';
import { and, not } from '../builtins/logic';
import { invalidCall } from '../syntax/malformed';
import { asCallTo, withChild, type Call, type Expression } from '../syntax/tree';

/** Neighbouring clauses of an `and` or `or`. */
export interface Batch {
  readonly clauses: readonly [Expression, ...Expression[]];
  /** For several clauses: one clause that gives each row the verdict that they give together. */
  readonly search?: Expression;
}

/** `["equals", field, constant]`, which in an `and` is within a `not`. */
interface Comparison {
  readonly negation?: Call;
  readonly call: Call;
  readonly field: Expression;
  readonly constant: Expression;
  /** Comparisons of one shape differ only in their constants, which are of one type. */
  readonly shape: string;
}

/** Fewer clauses are run apart, so that an edit to one keeps the outcomes of the others. */
const minBatchLength = 8;

export function batchesOf(junction: Call, clauses: readonly Expression[]): Batch[] {
  const comparisons = clauses.map((clause) => comparisonIn(clause, junction));
  const batches: Batch[] = [];
  let end = 0;
  for (const [start, clause] of clauses.entries()) {
    if (start < end) continue;
    const first = comparisons[start];
    end = start + 1;
    while (first && comparisons[end]?.shape === first.shape) end++;
    if (first && end - start >= minBatchLength) {
      const constants = comparisons.slice(start, end).flatMap((each) => each?.constant ?? []);
      const search = searchFor(first, constants);
      batches.push({ clauses: [clause, ...clauses.slice(start + 1, end)], search });
    } else {
      batches.push({ clauses: [clause] });
      end = start + 1;
    }
  }
  return batches;
}

function comparisonIn(clause: Expression, junction: Call): Comparison | undefined {
  const negation = junction.builtin === and ? asCallTo(clause, not) : undefined;
  const call = asCallTo(junction.builtin === and ? negation?.args[0] : clause, equals, equal);
  if (!call || invalidCall(call) || invalidCall(clause)) return undefined;
  const field = call.args.find((argument) => argument.kind === 'variable');
  const constant = call.args.find((argument) => argument.kind === 'literal');
  if (!field || !constant) return undefined;
  // With null or a longer path, a row can both match and need an assumption, and so be counted wrongly.
  if (constant.value === null || field.spelling.steps.length !== 1) return undefined;
  const shape = `${field.index} ${typeof constant.value} ${field.head.value}`;
  return { negation, call, field, constant, shape };
}

function searchFor({ negation, call, field }: Comparison, constants: Expression[]): Expression {
  const choices: Call = { ...call, builtin: list, args: constants };
  const search: Call = { ...call, builtin: contains, args: [choices, field] };
  return negation ? withChild(negation, 0, search) : search;
}
