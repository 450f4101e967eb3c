// Finds keys in a records file, which is too large to have a tree.
import { keysOf, type JsonNode, type ObjectNode } from '../../../text/json/tree';
import { escapeString } from '../../../text/json/write';
import { writeCell } from '../../../text/rows/cells';
import { rowAt } from '../../../text/rows/locate';
import type { RowSet } from '../../../text/rows/rows';
import type { SourceText } from '../../../text/source-text';
import { type Mention } from '../../definitions/mentions';

export function recordAt(source: SourceText, offset: number): ObjectNode | undefined {
  return rowAt(source, offset, 'records');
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
