import { formatExpression } from '../../expression/syntax/format';
import { indentOf } from '../../text/json/format';
import { lineBreakOf, type SourceText } from '../../text/source-text';
import type { Span, TextEdit } from '../../text/span';

/** Replaces `span` with an expression, laid out to suit the place where it goes. */
export function rewrite(source: SourceText, span: Span, expression: string): TextEdit {
  const { line, character } = source.positionAt(span.start);
  const base = {
    indent: /^\s*/.exec(source.lineText(line).slice(0, character))?.[0] ?? '',
    column: character,
  };
  const layout = { indent: indentOf(source.text), lineBreak: lineBreakOf(source.text), base };
  return { span, text: formatExpression(expression, layout) ?? expression };
}
