// How much each clause of an `and` or `or` matters, over many inputs.
import type { Pace } from '../../text/pace';
import type { JsonObject } from '../../text/value';
import { forForm } from '../builtins/bindings';
import { any } from '../builtins/lists';
import { and, or } from '../builtins/logic';
import { compile, type Program } from '../evaluate/program';
import {
  ancestorsOf,
  asCallTo,
  bindersAround,
  bodyIndex,
  type Call,
  type Expression,
  type Syntax,
} from '../syntax/tree';
import { isTruthy } from '../truthiness';

export interface Clause {
  readonly node: Expression;
  readonly junction: Call;
  /** How many other clauses it is inside. */
  readonly depth: number;
}

export interface ClauseEffect extends Clause {
  /** Inputs for which it is truthy, whether or not evaluation gets that far. */
  readonly passes: number;
  /** Inputs that would match, were this clause deleted. */
  readonly aloneRemoves: number;
  /** Inputs that would stop matching, were this clause deleted. */
  readonly aloneAdmits: number;
  /** For the clauses of the outermost `and`: inputs that pass it and all before it. */
  readonly remaining?: number;
}

/** Each clause costs two runs over all rows. */
export const mostClausesCounted = 100;

export function clausesOf(syntax: Syntax): Clause[] {
  return syntax.nodes.flatMap((node) => {
    const junction = asCallTo(syntax.parents.get(node), and, or);
    if (!junction) return [];
    const depth = ancestorsOf(syntax, junction).filter((ancestor) =>
      asCallTo(ancestor, and, or),
    ).length;
    return { node, junction, depth };
  });
}

export async function clauseEffects(
  syntax: Syntax,
  inputs: readonly JsonObject[],
  matches: readonly boolean[],
  pace: Pace,
): Promise<ClauseEffect[]> {
  const effects: ClauseEffect[] = [];
  const funnel = outermostAnd(syntax.root);
  const isInFunnel = inputs.map(() => true);
  for (const clause of clausesOf(syntax).slice(0, mostClausesCounted)) {
    const [alone, without] = [
      compile(inItsScope(syntax, clause.node)),
      compileWithout(syntax, clause),
    ];
    const counts = { passes: 0, aloneRemoves: 0, aloneAdmits: 0 };
    for (const [index, input] of inputs.entries()) {
      if (holds(alone, input)) counts.passes++;
      else if (clause.junction === funnel) isInFunnel[index] = false;
      if (holds(without, input) !== matches[index])
        counts[matches[index] ? 'aloneAdmits' : 'aloneRemoves']++;
      if (pace.isDue()) await pace.pause();
    }
    const remaining = clause.junction === funnel ? isInFunnel.filter(Boolean).length : undefined;
    effects.push({ ...clause, ...counts, remaining });
  }
  return effects;
}

function holds(program: Program, input: JsonObject): boolean {
  const outcome = program(input);
  return !outcome.failure && isTruthy(outcome.value);
}

function outermostAnd(root: Expression | undefined): Call | undefined {
  const isLet = root?.kind === 'call' && root.binding && root.builtin !== forForm;
  return isLet ? outermostAnd(root.args[bodyIndex]) : asCallTo(root, and);
}

/** The clause under the names that it can see. In a `for`, it passes if it does for any element. */
function inItsScope(syntax: Syntax, clause: Expression): Expression {
  return bindersAround(syntax, clause).reduce((body: Expression, binder): Call => {
    const bound = { ...binder, args: [...binder.args.slice(0, bodyIndex), body] };
    return binder.builtin === forForm
      ? { ...binder, builtin: any, binding: undefined, args: [bound] }
      : bound;
  }, clause);
}

function compileWithout({ root }: Syntax, { node, junction }: Clause): Program {
  const neutral = junction.builtin === and;
  return compile(root, { probe: (probed, run) => (probed === node ? () => neutral : run) });
}
