import { encloses, type TextEdit } from '../span';
import type { ArrayNode, JsonDocument, JsonNode } from './tree';

/** Deletes items with their commas, and keeps every comment. At least one item must stay. */
export function withoutItems(
  { text, comments }: JsonDocument,
  { items }: ArrayNode,
  deleted: ReadonlySet<JsonNode>,
): TextEdit[] {
  const firstKept = items.findIndex((item) => !deleted.has(item));
  return items.flatMap((item, index): TextEdit[] => {
    if (!deleted.has(item)) return [];
    const gap =
      index < firstKept
        ? { start: item.end, end: items[index + 1]?.start ?? item.end }
        : { start: items[index - 1]?.end ?? item.start, end: item.start };
    const inGap = comments.filter((comment) => encloses(gap, comment));
    let comma = text.indexOf(',', gap.start);
    for (const comment of inGap) {
      if (comment.start < comma && comma < comment.end) comma = text.indexOf(',', comment.end);
    }
    const spans = [item, inGap.length === 0 ? gap : { start: comma, end: comma + 1 }];
    return spans.map(({ start, end }) => ({ span: { start, end }, text: '' }));
  });
}
