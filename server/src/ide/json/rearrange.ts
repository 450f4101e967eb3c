// Changes that move a property's own text, so that its layout and comments stay with it.
import { indentOf } from '../../text/json/format';
import { nodeAtPath } from '../../text/json/path-diagnostic';
import type { JsonDocument } from '../../text/json/tree';
import { lineBreakOf } from '../../text/source-text';
import { spanAt, type TextEdit } from '../../text/span';

export interface Rearrangement {
  readonly path: readonly (string | number)[];
  readonly action: 'moveLast' | 'wrapInList';
}

export function rearranged(document: JsonDocument, { path, action }: Rearrangement): TextEdit[] {
  const owner = nodeAtPath(document.root, path.slice(0, -1));
  if (owner?.type !== 'object') return [];
  const index = owner.properties.findLastIndex(({ key }) => key.value === path.at(-1));
  const [previous, own, last] = [
    owner.properties[index - 1],
    owner.properties[index],
    owner.properties.at(-1),
  ];
  if (!own || !last) return [];
  const { text } = document;

  if (action === 'wrapInList') {
    const [lineBreak, unit] = [lineBreakOf(text), indentOf(text)];
    const written = text.slice(own.value.start, own.value.end);
    const outer = /[\r\n]([ \t]*)\}$/.exec(written)?.[1];
    const inner = lineBreak + (outer ?? '') + unit;
    const list =
      outer === undefined
        ? `[${written}]`
        : `[${inner}${written.replaceAll(lineBreak, lineBreak + unit)}${lineBreak}${outer}]`;
    return [{ span: own.value, text: list }];
  }

  if (own === last) return [];
  const start = previous ? afterComma(document, previous.value.end) : owner.start + 1;
  return [
    { span: { start, end: afterComma(document, own.value.end) }, text: '' },
    { span: spanAt(last.value.end), text: `,${text.slice(start, own.value.end)}` },
  ];
}

/** The offset after the next comma that is not in a comment. */
function afterComma({ text, comments }: JsonDocument, from: number): number {
  let comma = text.indexOf(',', from);
  for (const { start, end } of comments) {
    if (start <= comma && comma < end) comma = text.indexOf(',', end);
  }
  return comma + 1;
}
