// Bulk data has no tree. A row's parts are looked up only when one has a problem or the cursor.
import { DiagnosticList, replacement, type Diagnostic } from '../../text/diagnostic';
import { parseJson, parseJsonValueAt } from '../../text/json/parse';
import { locateDiagnostic, type PathDiagnostic } from '../../text/json/path-diagnostic';
import { nodesAt, propertyOf, type JsonNode, type ObjectNode } from '../../text/json/tree';
import type { SourceText } from '../../text/source-text';
import type { Span } from '../../text/span';
import { isScalar } from '../../text/value';
import { writeCell } from './cells';
import type { RowSet } from './rows';

const maxLengthParsedWhole = 200_000;

/** Collects the path diagnostics of one file's rows, and finds their positions. */
export class RowDiagnostics {
  readonly #diagnostics = new DiagnosticList();
  readonly #reportedHeaders = new Set<string>();

  constructor(private readonly file: RowSet) {}

  add(diagnostic: PathDiagnostic, rowOffset: number): void {
    // A CSV header is one place, however many rows its error touches.
    const header = diagnostic.isOnKey ? this.file.table?.headerOffset : undefined;
    if (header !== undefined) {
      const key = `${diagnostic.path.join('.')} ${diagnostic.message}`;
      if (this.#reportedHeaders.has(key)) return;
      this.#reportedHeaders.add(key);
    }
    this.#diagnostics.addLazily(diagnostic.rule, () =>
      placeInRow(this.file, header ?? rowOffset, diagnostic),
    );
  }

  toArray(): Diagnostic[] {
    return this.#diagnostics.toArray();
  }
}

export function placeInRow(
  { source, table }: RowSet,
  rowOffset: number,
  diagnostic: PathDiagnostic,
): Diagnostic {
  if (!table) return locateDiagnostic(diagnostic, parseJsonValueAt(source.text, rowOffset).node);
  const { rule, message, severity, path, suggestion, isOnKey } = diagnostic;
  const name = path.join('.');
  const column = table.names.includes(name)
    ? name
    : table.names.find((other) => other.startsWith(`${name}.`));
  const cell = table.cellSpan(rowOffset, column ?? String(path[0]));
  const span = cell ?? lineSpan(source, source.lineAt(rowOffset));
  const isFixable = cell && column !== undefined && (isOnKey === true || column === name);
  if (!isFixable || suggestion === undefined || !isScalar(suggestion)) {
    return { rule, message, severity, span };
  }
  const text = isOnKey
    ? [...path.slice(0, -1), suggestion].join('.') + column.slice(name.length)
    : String(suggestion);
  return {
    rule,
    message,
    severity,
    span,
    fixes: [replacement(`Change to ${text}`, span, writeCell(text))],
  };
}

export function lineSpan(source: SourceText, line: number): Span {
  const start = source.lineStart(line);
  return { start, end: start + source.lineText(line).length };
}

/** The JSON row that the cursor is in, also while it is half typed. */
export function rowAt(
  { text, path }: SourceText,
  offset: number,
  listKey: string,
): ObjectNode | undefined {
  const isLines = /\.jsonl$/i.test(path);
  const isWhole = !isLines && text.length <= maxLengthParsedWhole;
  const start = (): number =>
    isLines ? text.lastIndexOf('\n', Math.max(offset - 1, 0)) + 1 : rowStartBefore(text, offset);
  const root = isWhole ? parseJson(text).root : parseJsonValueAt(text, start()).node;
  const isWrapper = (node: JsonNode): boolean =>
    node === root && isWhole && propertyOf(node, listKey)?.value.type === 'array';
  return nodesAt(root, offset).find(
    (node): node is ObjectNode => node.type === 'object' && !isWrapper(node),
  );
}

/** The earliest brace within a row's length before the cursor that is still open at it. */
function rowStartBefore(text: string, offset: number): number {
  const maxRowLength = 20_000;
  let found = text.lastIndexOf('{', Math.max(offset - 1, 0));
  for (
    let at = found;
    at > Math.max(offset - maxRowLength, 0);
    at = text.lastIndexOf('{', at - 1)
  ) {
    const isValueOfKey = /:\s*$/.test(text.slice(Math.max(at - 20, 0), at));
    // The object around all rows is open at the cursor too, but is not a row.
    const isWrapper = text.slice(0, Math.min(at, 100)).trim() === '';
    if (isValueOfKey || isWrapper) continue;
    if (parseJsonValueAt(text.slice(at, offset), 0).node.end >= offset - at) found = at;
  }
  return Math.max(found, 0);
}
