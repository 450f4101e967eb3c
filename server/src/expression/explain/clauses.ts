// How much each clause of an `and` or `or` matters, over many inputs.
import type { Yielder } from '../../text/yielder';
import { forForm } from '../builtins/bindings';
import { any } from '../builtins/lists';
import { and, or } from '../builtins/logic';
import type { Answers } from '../bulk/answers';
import type { BitSet } from '../bulk/bit-set';
import { Deletions } from '../bulk/deletions';
import { answersOf, prepareEach } from '../bulk/filter';
import type { RowIndex } from '../bulk/row-index';
import {
  ancestorsOf,
  asCallTo,
  bindersAround,
  bodyIndex,
  type Call,
  type Expression,
  type Syntax,
} from '../syntax/tree';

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

/** A longer table would not be read, and a clause within `let`, `for` or `if` needs two runs of its own. */
export const maxClausesCounted = 100;

export function clausesOf(syntax: Syntax, max: number): Clause[] {
  const clauses: Clause[] = [];
  for (const node of syntax.nodes) {
    const junction = asCallTo(node.parent, and, or);
    if (!junction) continue;
    const depth = ancestorsOf(junction).filter((ancestor) => asCallTo(ancestor, and, or)).length;
    if (clauses.push({ node, junction, depth }) === max) break;
  }
  return clauses;
}

/** A clause passes the inputs for which it is truthy, whether or not evaluation gets that far. */
export async function clauseEffects(
  syntax: Syntax,
  index: RowIndex,
  yielder: Yielder,
): Promise<ClauseEffect[]> {
  const clauses = clausesOf(syntax, maxClausesCounted);
  if (clauses.length === 0) return [];
  const matches = known(await answersOf(syntax.root, index, yielder));
  for (const junction of new Set(clauses.map(({ junction }) => junction))) {
    if (bindersAround(junction).length > 0) continue;
    await prepareEach(junction, junction.args.slice(0, maxClausesCounted), index, yielder);
  }
  const deletions = new Deletions(index, maxClausesCounted, yielder);
  const funnel = outermostAnd(syntax.root);
  let remaining: BitSet | undefined = index.all;
  const effects: ClauseEffect[] = [];
  for (const clause of clauses) {
    const passes = known(await answersOf(inItsScope(clause.node), index, yielder));
    const without = matches && known(await deletions.answersWithout(clause.node, clause.junction));
    const isInFunnel = clause.junction === funnel;
    if (isInFunnel) remaining = passes && remaining?.and(passes);
    const kept = matches && without ? without.and(matches).length : 0;
    effects.push({
      ...clause,
      passes: passes?.length,
      remaining: isInFunnel ? remaining?.length : undefined,
      alone: without && { removes: without.length - kept, admits: matches.length - kept },
    });
  }
  return effects;
}

/** Undefined if one answer cannot be known. A wrong type is known: the row does not match. */
function known({ yes, failures }: Answers): BitSet | undefined {
  return [...failures.keys()].every((cause) => cause === 'wrong-type') ? yes : undefined;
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
