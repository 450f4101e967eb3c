// Conditions that do not ask a question, and so let everyone through.
import { replacement, type Fix, type Problem } from '../../text/problem';
import { quoted } from '../../text/wording';
import { parameterAt } from '../builtins/builtin';
import { list } from '../builtins/lists';
import { asCallTo, parameterFor, stringLiteralOf, type Expression } from '../syntax/tree';
import { describeKinds } from '../types/describe';
import { elementType, presentKinds } from '../types/type';
import type { Analysis } from './analysis';
import { surround } from './fixes';
import { expressionRules } from './rules';

interface Finding {
  readonly message: string;
  readonly fix?: Fix;
}

const wordsForNo = ['false', 'False', 'FALSE', 'no', 'No', 'NO'];

export function checkConditions(analysis: Analysis): Problem[] {
  const { syntax, environment } = analysis;
  const results = environment.use === 'condition' ? resultNodes(syntax.root) : [];
  const clauses = syntax.nodes
    .filter((node) => parameterFor(syntax, node)?.role === 'condition')
    .flatMap(resultNodes);
  const report = (node: Expression, finding: Finding | undefined): Problem[] => {
    if (!finding || ('isClosed' in node.json && !node.json.isClosed)) return [];
    const span = node.kind === 'call' ? node.head : node.json;
    return [
      {
        rule: expressionRules.notBoolean,
        span,
        message: finding.message,
        fixes: finding.fix && [finding.fix],
      },
    ];
  };
  return [
    ...results.flatMap((node) =>
      report(node, misleading(node, analysis) ?? notAnAnswer(node, analysis)),
    ),
    ...clauses.flatMap((node) => report(node, misleading(node, analysis))),
  ];
}

/** The nodes whose value can become the value of `node`. */
function resultNodes(node: Expression): Expression[] {
  if (node.kind !== 'call' || !node.builtin?.parameters.some(({ role }) => role === 'result')) {
    return [node];
  }
  const { builtin } = node;
  return node.args
    .filter((_, index) => parameterAt(builtin, index)?.role === 'result')
    .flatMap(resultNodes);
}

/** A clause may well test that a list or text is not empty, but these are truthy while saying no. */
function misleading(node: Expression, analysis: Analysis): Finding | undefined {
  const type = analysis.typeOf(node);
  const literal = stringLiteralOf(node)?.value;
  if (literal === 'true' || literal === 'false') {
    const fix = replacement(`Change to ${literal}`, node.json, literal);
    return {
      message: `"${literal}" in quotes is text, and any such text is truthy. Remove the quotes.`,
      fix,
    };
  }
  if (
    presentKinds(type).join() === 'list' &&
    presentKinds(elementType(type)).join() === 'boolean'
  ) {
    const message =
      'This is a list of answers, which is truthy even when all are false. Wrap it in "any".';
    return { message, fix: surround('Wrap in "any"', node.json, '["any", ', ']') };
  }
  if (asCallTo(node, list)?.args.length) {
    return { message: 'A list that has elements is always truthy.' };
  }
  const word = wordsForNo.find((candidate) => type.seen?.counts.has(candidate));
  if (word === undefined) return undefined;
  return {
    message: `Your data has the text ${quoted(word)} here, which is truthy. Mend the data, or test it with "equals".`,
  };
}

function notAnAnswer(node: Expression, analysis: Analysis): Finding | undefined {
  const kinds = presentKinds(analysis.typeOf(node));
  if (kinds.length === 0 || !kinds.every((kind) => ['list', 'string', 'object'].includes(kind))) {
    return undefined;
  }
  return {
    message: `A filter should give true or false, and this gives ${describeKinds(kinds)}. Test it with "equals" or "contains".`,
  };
}
