// Comparisons that cannot succeed.
import { readBoolean } from '../../data/scalars/booleans';
import { replacement, type Diagnostic, type Fix } from '../../text/diagnostic';
import type { StringNode } from '../../text/json/tree';
import { textOf } from '../../text/span';
import { nearestName } from '../../text/spelling';
import { countOf, didYouMean, listOf, quoted } from '../../text/wording';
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
import { spellingsOf, textsByCount } from '../types/seen-values';
import { canBeEqual, presentKinds, type SeenValues, type Type } from '../types/type';
import type { Analysis } from './analysis';
import { respell } from './fixes';
import { expressionRules as rules } from './rules';

const maxSpellingsNamed = 4;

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

export function checkComparison(node: Expression, analysis: Analysis): Diagnostic[] {
  if (node.kind === 'literal') return checkSpelling(node, analysis);
  if (node.kind !== 'call' || !node.builtin?.comparedWith || node.args.length !== 2) return [];
  // The literal side is the one to fix.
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

/** A text against the values that the data has in its place. */
function checkSpelling(node: Expression, analysis: Analysis): Diagnostic[] {
  const literal = stringLiteralOf(node);
  const slot = literal?.isClosed ? slotOf(node) : undefined;
  const other = slot && comparedType(slot, analysis);
  if (!literal || !other?.seen?.isComplete) return [];
  if (other.seen.counts.has(literal.value)) return checkCase(literal, other.seen, analysis);
  if (other.documentedValues?.has(literal.value) || analysis.spellingSearchesLeft-- <= 0) return [];

  const nearest = nearestName(literal.value, textsByCount(other.seen));
  if (nearest === undefined) return [];
  const spellings = spellingsOf(nearest, other.seen);
  const [commonest = nearest] = spellings;
  const looksAlike = commonest.normalize('NFKC') === literal.value.normalize('NFKC');
  const notes = [
    looksAlike ? ' They look alike, but an accent or a space is encoded differently.' : '',
    spellings.length > 1
      ? ` Case matters, and the data has ${withCounts(spellings, other.seen)}.`
      : '',
  ];
  return [
    {
      rule: rules.unseenValue,
      span: literal.content,
      message: `Your data never has ${quoted(literal.value)} here.${didYouMean(commonest)}${notes.join('')}`,
      // The value may be right and only missing from this export, and another one reaches other people.
      fixes: spellings.map((spelling) => ({
        ...respell(literal.content, spelling),
        isGuess: true,
      })),
    },
  ];
}

/** Spellings that the expression has elsewhere are taken as dealt with. */
function checkCase(literal: StringNode, seen: SeenValues, { syntax }: Analysis): Diagnostic[] {
  const missed = spellingsOf(literal.value, seen).filter(
    (spelling) =>
      spelling !== literal.value && !syntax.document.text.includes(JSON.stringify(spelling)),
  );
  if (missed.length === 0) return [];
  const message = `Case matters, so this misses ${withCounts(missed, seen)} in your data. Correct the data, or test for each spelling.`;
  return [{ rule: rules.caseVariants, span: literal.content, message }];
}

function withCounts(values: readonly string[], { counts }: SeenValues): string {
  const described = values.map(
    (value) => `${quoted(value)} (${countOf(counts.get(value) ?? 0, 'time')})`,
  );
  return listOf(described.slice(0, maxSpellingsNamed), 'and');
}

/** `"true"` to `true`, `"42"` to `42`, and `42` to `"42"`. */
function conversionFix({ json }: Expression, other: Type, { syntax }: Analysis): Fix | undefined {
  let text: string | undefined;
  if (json.type === 'atom' && other.kinds.has('string')) {
    text = `"${textOf(syntax.document.text, json)}"`;
  }
  if (json.type === 'string') {
    const isNumeric = other.kinds.has('integer') || other.kinds.has('decimal');
    if (other.kinds.has('boolean') && readBoolean(json.value, 'keywords') !== undefined) {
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
