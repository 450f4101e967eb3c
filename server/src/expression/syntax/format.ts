import { formatJson, type Layout } from '../../text/json/format';
import { parseJson } from '../../text/json/parse';
import type { ArrayNode } from '../../text/json/tree';
import { builtins } from '../builtins/table';

/** The text laid out, or undefined while it has a syntax error. */
export function formatExpression(
  text: string,
  layout: Omit<Layout, 'headLength'>,
): string | undefined {
  const document = parseJson(text);
  return document.diagnostics.length > 0
    ? undefined
    : formatJson(document, { ...layout, headLength });
}

/** A long call keeps its name on the first line; `if`, `let` and `for` all that precedes a body. */
function headLength({ items: [head] }: ArrayNode): number {
  if (head?.type !== 'string') return 0;
  const parameters = builtins.get(head.value)?.parameters ?? [];
  return (
    1 +
    Math.max(
      0,
      parameters.findIndex(({ role, isLazy }) => role === 'result' || isLazy),
    )
  );
}
