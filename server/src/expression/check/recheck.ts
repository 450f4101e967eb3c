// Checks an edit of a long expression without the clauses that are far from it.
import type { Diagnostic } from '../../text/diagnostic';
import { textRules } from '../../text/rules';
import { applyEdits, changedSpan, encloses, type Span } from '../../text/span';
import type { Builtin } from '../builtins/builtin';
import { parseExpression } from '../syntax/parse';
import { ancestorsOf, nodeAround, type Call, type Expression, type Syntax } from '../syntax/tree';
import { Analysis } from './analysis';
import { checkExpression } from './check';

/** A check of the whole text. */
export interface Checked {
  readonly analysis: Analysis;
  readonly diagnostics: readonly Diagnostic[];
}

/** A call with many arguments, split around an edit. */
interface Cut {
  readonly call: Call;
  readonly near: Span;
  readonly far: readonly Span[];
}

/**
 * The problems near the edit are new, and the others are moved. One clause can change what is said
 * of a far one, so this stands in only until the next whole check, and has no fixes. Undefined if
 * the edit reaches further, as an unclosed bracket does.
 */
export function recheck(
  { analysis: { syntax, environment }, diagnostics }: Checked,
  text: string,
  declared: ReadonlyMap<string, Builtin>,
): Diagnostic[] | undefined {
  if (text === syntax.document.text) return withoutFixes(diagnostics);
  const changed = changedSpan(syntax.document.text, text);
  const growth = text.length - syntax.document.text.length;
  const node = nodeAround(syntax, changed);
  const cuts = (node ? [node, ...ancestorsOf(node)] : []).flatMap(
    (each) => (each.kind === 'call' && cutAround(each, changed)) || [],
  );
  const [innermost] = cuts;
  // An error about the gap before the kept arguments would be lost with that gap.
  const isAtCut = ({ rule, span }: Diagnostic): boolean =>
    rule === textRules.syntax && span.start === innermost?.near.start;
  if (!innermost || diagnostics.some(isAtCut)) return undefined;

  const move = ({ start, end }: Span): Span => ({
    start: start > changed.start ? start + growth : start,
    end: end > changed.start ? end + growth : end,
  });
  const far = cuts.flatMap((cut) => cut.far.map(move));
  const inReduced = (offset: number): number =>
    far.reduce((at, { start, end }) => (end <= offset ? at - (end - start) : at), offset);
  const reduce = ({ start, end }: Span): Span => ({ start: inReduced(start), end: inReduced(end) });
  const deletions = far.map((span) => ({ span, text: '' }));
  const reduced = parseExpression(applyEdits(text, deletions), declared);
  const near = reduce(move(innermost.near));
  if (!hasSameOutline(reduced, reduce(move(innermost.call.json)), innermost)) return undefined;

  const shift = innermost.near.start - near.start;
  return withoutFixes([
    ...diagnostics
      .filter(({ span }) => !encloses(innermost.near, span))
      .map((diagnostic) => ({ ...diagnostic, span: move(diagnostic.span) })),
    ...checkExpression(new Analysis(reduced, environment))
      .filter(({ span }) => encloses(near, span))
      .map(({ span, ...rest }) => ({
        ...rest,
        span: { start: span.start + shift, end: span.end + shift },
      })),
  ]);
}

/** False after an edit that leaves a bracket open, which would take in the far arguments too. */
function hasSameOutline(reduced: Syntax, expected: Span, { call: old, near }: Cut): boolean {
  const call = nodeAround(reduced, expected);
  if (call?.kind !== 'call' || !call.json.isClosed || !encloses(expected, call.json)) return false;
  if (near.end === old.json.end) return true;
  const [last, oldLast] = [call.args.at(-1)?.json, old.args.at(-1)?.json];
  if (!last || !oldLast || ('isClosed' in last && !last.isClosed)) return false;
  return call.json.end - last.end === old.json.end - oldLast.end;
}

function withoutFixes(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, fixes: undefined }));
}

/** Keeps one whole argument on each side of the edit, for the commas between. */
function cutAround(call: Call, changed: Span): Cut | undefined {
  const { builtin, head, json, args } = call;
  const isInArguments = changed.start >= head.end && changed.end < json.end;
  if (builtin?.parameters[0]?.count !== 'repeated' || !json.isClosed || !isInArguments) {
    return undefined;
  }
  const [first, last] = [args[0], args.at(-1)];
  const before = args.findLast((argument) => argument.json.end < changed.start);
  const after = args.find((argument) => argument.json.start > changed.end);
  const left = first && before && first !== before ? between(first, before, 'start') : undefined;
  const right = after && last && after !== last ? between(after, last, 'end') : undefined;
  if (!left && !right) return undefined;
  const near = { start: left?.end ?? json.start, end: right?.start ?? json.end };
  return { call, near, far: [left ?? [], right ?? []].flat() };
}

function between(from: Expression, to: Expression, edge: keyof Span): Span {
  return { start: from.json[edge], end: to.json[edge] };
}
