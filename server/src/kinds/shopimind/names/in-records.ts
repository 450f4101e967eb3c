// Finds keys in a records file, which is too large to have a tree.
import { parseJson, parseJsonValueAt } from '../../../text/json/parse';
import {
  keysOf,
  nodesAt,
  propertyOf,
  type JsonNode,
  type ObjectNode,
} from '../../../text/json/tree';
import { escapeString } from '../../../text/json/write';
import type { Pace } from '../../../text/pace';
import { writeCell } from '../../../text/rows/cells';
import type { RowSet } from '../../../text/rows/rows';
import type { SourceText } from '../../../text/source-text';
import type { Mention } from './mentions';

const largestParsedWhole = 200_000;

/** The record that the cursor is in, also while it is half typed. */
export function recordAt({ text, path }: SourceText, offset: number): ObjectNode | undefined {
  const isWhole = text.length <= largestParsedWhole && !/\.jsonl$/i.test(path);
  const root = isWhole
    ? parseJson(text).root
    : parseJsonValueAt(text, recordStartBefore(text, offset)).node;
  const isWrapper = (node: JsonNode): boolean =>
    node === root && isWhole && propertyOf(node, 'records')?.value.type === 'array';
  return nodesAt(root, offset).find(
    (node): node is ObjectNode => node.type === 'object' && !isWrapper(node),
  );
}

export function mentionsInRecord(record: JsonNode | undefined, table: string): Mention[] {
  return keysOf(record).map(({ content, value }) => ({
    span: content,
    table,
    field: value,
    spell: escapeString,
  }));
}

/** `contact_id.by` is a column of the field `contact_id`. */
export function mentionsInHeader({ table: layout }: RowSet, table: string): Mention[] {
  return (layout?.names ?? []).flatMap((name) => {
    const span = layout?.cellSpan(layout.headerOffset, name);
    const [, field = name, suffix = ''] = /^(.*)(\.(?:by|value))$/.exec(name) ?? [];
    return span
      ? { span, table, field, spell: (newName: string) => writeCell(newName + suffix) }
      : [];
  });
}

export async function mentionsOfField(
  file: RowSet,
  table: string,
  field: string,
  pace: Pace,
  most: number,
): Promise<Mention[]> {
  if (file.table) return mentionsInHeader(file, table).filter((mention) => mention.field === field);
  const mentions: Mention[] = [];
  for (const offset of [...file.offsets, ...file.rejected.map((row) => row.offset)]) {
    const { node } = parseJsonValueAt(file.source.text, offset);
    mentions.push(...mentionsInRecord(node, table).filter((mention) => mention.field === field));
    if (mentions.length >= most) break;
    if (pace.isDue()) await pace.pause();
  }
  return mentions;
}

/** The nearest brace before the cursor that is no value of a key. */
function recordStartBefore(text: string, offset: number): number {
  let start = text.lastIndexOf('{', Math.max(offset - 1, 0));
  while (start > 0 && /:\s*$/.test(text.slice(Math.max(start - 20, 0), start))) {
    start = text.lastIndexOf('{', start - 1);
  }
  return Math.max(start, 0);
}
