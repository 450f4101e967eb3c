// How much each clause of an `and` or `or` matters, over many inputs.
import type { JsonObject } from '../../text/value';
import { forEachYielding, type Yielder } from '../../text/yielder';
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
  /** Absent when it cannot be known: an unknown function, or a clause that runs away. */
  readonly passes?: number;
  /** For the clauses of the outermost `and`: inputs that pass it and all before it. */
  readonly remaining?: number;
  /** Inputs that would match, and that would stop matching, were this clause deleted. */
  readonly alone?: { readonly removes: number; readonly admits: number };
}

/** Each clause needs two runs over all rows. */
export const maxClausesCounted = 100;

export function clausesOf(syntax: Syntax): Clause[] {
  return syntax.nodes.flatMap((node) => {
    const junction = asCallTo(node.parent, and, or);
    if (!junction) return [];
    const depth = ancestorsOf(junction).filter((ancestor) => asCallTo(ancestor, and, or)).length;
    return { node, junction, depth };
  });
}

/** A clause passes the inputs for which it is truthy, whether or not evaluation gets that far. */
export async function clauseEffects(
  syntax: Syntax,
  inputs: readonly JsonObject[],
  yielder: Yielder,
): Promise<ClauseEffect[]> {
  const clauses = clausesOf(syntax).slice(0, maxClausesCounted);
  const matches =
    clauses.length > 0 ? await answersOf(compile(syntax.root), inputs, yielder) : undefined;
  const funnel = outermostAnd(syntax.root);
  let isLeft: Uint8Array | undefined = new Uint8Array(inputs.length).fill(1);
  const effects: ClauseEffect[] = [];
  for (const clause of clauses) {
    const passes = await answersOf(compile(inItsScope(clause.node)), inputs, yielder);
    const without = matches && (await answersOf(compileWithout(syntax, clause), inputs, yielder));
    const isInFunnel = clause.junction === funnel;
    if (isInFunnel) isLeft = passes && isLeft?.map((left, index) => left & (passes[index] ?? 0));
    effects.push({
      ...clause,
      passes: passes && countIn(passes),
      remaining: isInFunnel ? isLeft && countIn(isLeft) : undefined,
      alone: without && { removes: countIn(without, matches), admits: countIn(matches, without) },
    });
  }
  return effects;
}

/** Undefined as soon as one answer cannot be known. A wrong type is known: the row does not match. */
async function answersOf(
  program: Program,
  inputs: readonly JsonObject[],
  yielder: Yielder,
): Promise<Uint8Array | undefined> {
  let answers: Uint8Array | undefined = new Uint8Array(inputs.length);
  await forEachYielding(inputs, yielder, 'Counting matches for a clause', (input, index) => {
    if (!answers) return;
    const outcome = program(input);
    if (!outcome.error) answers[index] = Number(isTruthy(outcome.value));
    else if (outcome.error.cause !== 'wrong-type') answers = undefined;
  });
  return answers;
}

function countIn(answers: Uint8Array, except?: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < answers.length; index++) {
    if (answers[index] && !except?.[index]) count++;
  }
  return count;
}

function outermostAnd(root: Expression | undefined): Call | undefined {
  const isLet = root?.kind === 'call' && root.binding && root.builtin !== forForm;
  return isLet ? outermostAnd(root.args[bodyIndex]) : asCallTo(root, and);
}

/** The clause under the names that it can see. In a `for`, it passes if it does for any element. */
function inItsScope(clause: Expression): Expression {
  return bindersAround(clause).reduce((body: Expression, binder): Call => {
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
