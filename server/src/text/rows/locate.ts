// Bulk data has no tree. A row's parts are looked up only when one has a problem or the cursor.
import { placeFinding, type Finding } from '../json/finding';
import { parseJsonValueAt } from '../json/parse';
import type { Problem } from '../problem';
import type { SourceText } from '../source-text';
import type { Span } from '../span';
import type { RowSet } from './rows';

export function placeInRow(
  { source, table }: RowSet,
  rowOffset: number,
  finding: Finding,
): Problem {
  if (!table) return placeFinding(finding, parseJsonValueAt(source.text, rowOffset).node);
  const { rule, message, severity, path } = finding;
  const cell =
    table.cellSpan(rowOffset, path.join('.')) ?? table.cellSpan(rowOffset, String(path[0]));
  return { rule, message, severity, span: cell ?? lineSpan(source, source.lineAt(rowOffset)) };
}

export function lineSpan(source: SourceText, line: number): Span {
  const start = source.lineStart(line);
  return { start, end: start + source.lineText(line).length };
}
