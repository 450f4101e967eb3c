// Names that give a value here, from a column of the user's export, and null on the platform.
import type { Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { quoted } from '../../text/wording';
import { get } from '../builtins/objects';
import { asCallTo, stringLiteralOf, type Expression } from '../syntax/tree';
import type { LocalColumn } from '../types/type';
import { Analysis } from './analysis';
import { respell } from './fixes';
import { expressionRules } from './rules';

export function checkLocalField(node: Expression, analysis: Analysis): Diagnostic | undefined {
  const { use, platformName } = analysis.environment;
  const read = use === 'condition' ? localRead(node, analysis) : undefined;
  if (!read) return undefined;
  const {
    name,
    span,
    column: { fileName, readAs, remedies },
  } = read;
  const rule = expressionRules.localField;
  if (readAs !== undefined) {
    const message = `The column ${quoted(name)} of ${fileName} is read as ${quoted(readAs)}. Under this name it is null, here and in ${platformName}.`;
    return { rule, span, message, fixes: [respell(span, readAs)] };
  }
  return {
    rule,
    span,
    message: `${quoted(name)} is a column of ${fileName}, not a field that ${platformName} is known to have, so ${platformName} will see null. Read it as one of your account's own fields, named like company__name, or declare it.`,
    fixes: remedies.map(({ field, ...fix }) => ({
      ...fix,
      edits: field === name ? [] : respell(span, field).edits,
    })),
  };
}

function localRead(
  node: Expression,
  analysis: Analysis,
): { name: string; span: Span; column: LocalColumn } | undefined {
  if (node.kind === 'variable') {
    const { steps } = node.spelling;
    const column = analysis.pathType(node, 0).localColumns?.get(steps[0] ?? '');
    const step = column && node.steps[0];
    return step && { name: step.text, span: step, column };
  }
  const [first, object] = asCallTo(node, get)?.args ?? [];
  const name = stringLiteralOf(first);
  const column = name && analysis.typeOf(object).localColumns?.get(name.value);
  return column && { name: name.value, span: name.content, column };
}
