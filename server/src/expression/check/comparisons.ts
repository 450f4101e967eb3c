// Comparisons that cannot succeed.
import { replacement, type Fix, type Problem } from '../../text/problem';
import { textOf } from '../../text/span';
import { nearestName } from '../../text/spelling';
import { didYouMean, quoted } from '../../text/wording';
import { parameterAt } from '../builtins/builtin';
import { contains } from '../builtins/comparisons';
import { list } from '../builtins/lists';
import {
  asCallTo,
  slotOf,
  stringLiteralOf,
  type ArgumentSlot,
  type Call,
  type Expression,
} from '../syntax/tree';
import { describeKinds } from '../types/describe';
import { canBeEqual, presentKinds, type Type } from '../types/type';
import type { Analysis } from './analysis';
import { respell } from './fixes';
import { expressionRules as rules } from './rules';

/** What an argument is compared with: the other side of `equals`, or the elements of a list. */
export function comparedType({ call, index }: ArgumentSlot, analysis: Analysis): Type | undefined {
  const outer = slotOf(call);
  if (call.builtin === list) {
    const isListOfChoices = outer?.call.builtin === contains && outer.index === 0;
    return isListOfChoices ? analysis.typeOf(outer.call.args[1]) : undefined;
  }
  if (call.builtin && parameterAt(call.builtin, index)?.role === 'result') {
    return outer && comparedType(outer, analysis);
  }
  return call.builtin?.comparedWith?.(
    index,
    analysis.typeOf(call.args[0]),
    analysis.typeOf(call.args[1]),
  );
}

export function checkComparison(node: Expression, analysis: Analysis): Problem[] {
  if (node.kind === 'literal') return checkUnseen(node, analysis);
  if (node.kind !== 'call' || !node.builtin?.comparedWith || node.args.length !== 2) return [];
  // The literal side is the one to mend.
  const [left, right] = node.args;
  const isLeft = node.builtin !== contains && left?.kind === 'literal' && right?.kind !== 'literal';
  const choices = node.builtin === contains ? asCallTo(left, list) : undefined;
  const slot = choices ? { call: choices, index: 0 } : { call: node, index: isLeft ? 0 : 1 };
  const suspect = slot.call.args[slot.index];
  const other = comparedType(slot, analysis);
  if (!suspect || !other || canBeEqual(analysis.typeOf(suspect), other)) return [];

  const [own, others] = [analysis.typeOf(suspect), other].map((type) =>
    describeKinds(presentKinds(type)),
  );
  const fix = conversionFix(suspect, other, analysis) ?? membershipFix(node, analysis);
  const advice = fix ? `${fix.title}.` : 'Compare values of one type.';
  const message = `This is ${own ?? ''} and is compared with ${others ?? ''}, so they are never equal. ${advice}`;
  return [{ rule: rules.neverEqual, span: suspect.json, message, fixes: fix && [fix] }];
}

function checkUnseen(node: Expression, analysis: Analysis): Problem[] {
  const literal = stringLiteralOf(node);
  const slot = literal?.isClosed ? slotOf(node) : undefined;
  const other = slot && comparedType(slot, analysis);
  if (!literal || !other?.seen?.isComplete) return [];
  if (other.seen.counts.has(literal.value) || other.documentedValues?.has(literal.value)) return [];
  if (analysis.spellingSearchesLeft-- <= 0) return [];
  const nearest = nearestName(
    literal.value,
    [...other.seen.counts.keys()].filter((value) => typeof value === 'string'),
  );
  if (nearest === undefined) return [];
  const looksAlike = nearest.normalize('NFKC') === literal.value.normalize('NFKC');
  const note = looksAlike
    ? ' They look alike, but an accent or a space is encoded differently.'
    : '';
  const message = `Your data never has ${quoted(literal.value)} here.${didYouMean(nearest)}${note}`;
  return [
    {
      rule: rules.unseenValue,
      span: literal.content,
      message,
      fixes: [respell(literal.content, nearest)],
    },
  ];
}

/** `"true"` to `true`, `"42"` to `42`, and `42` to `"42"`. */
function conversionFix({ json }: Expression, other: Type, { syntax }: Analysis): Fix | undefined {
  let text: string | undefined;
  if (json.type === 'atom' && other.kinds.has('string')) {
    text = `"${textOf(syntax.document.text, json)}"`;
  }
  if (json.type === 'string') {
    const isNumeric = other.kinds.has('integer') || other.kinds.has('decimal');
    if (other.kinds.has('boolean') && /^(?:true|false)$/i.test(json.value)) {
      text = json.value.toLowerCase();
    }
    if (isNumeric && /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(json.value)) text = json.value;
  }
  return text === undefined ? undefined : replacement(`Change to ${text}`, json, text);
}

function membershipFix(
  { builtin, head, args: [left, right] }: Call,
  analysis: Analysis,
): Fix | undefined {
  const { element } = analysis.typeOf(left);
  if (builtin === contains || !element || !canBeEqual(element, analysis.typeOf(right))) {
    return undefined;
  }
  return replacement('Use "contains" to look in the list', head.content, contains.name);
}
