// Completion in CSV and TSV: a column's name in the header, and a value in a cell.
import { writeCell } from '../../data/rows/cells';
import type { TableLayout } from '../../data/rows/rows';
import type { Choice } from '../../model/json/choice';
import { writeText } from '../../text/json/write';
import type { SourceText } from '../../text/source-text';
import { textOf, touches, type Span } from '../../text/span';
import type { JsonValue } from '../../text/value';
import type { Completion } from '../api/features';

export interface CellChoices {
  readonly columns: readonly Choice[];
  valuesOf(column: string): Promise<readonly Choice[]>;
  holdsList(column: string): boolean;
}

export interface CellCursor {
  readonly column: string;
  readonly span: Span;
  readonly isHeader: boolean;
}

export function cellAt(
  source: SourceText,
  layout: TableLayout,
  offset: number,
): CellCursor | undefined {
  const lineStart = source.lineStart(source.lineAt(offset));
  for (const column of layout.names) {
    const span = layout.cellSpan(lineStart, column);
    if (span && touches(span, offset)) {
      return { column, span, isHeader: lineStart === layout.headerOffset };
    }
  }
  return undefined;
}

export async function completeCell(
  source: SourceText,
  layout: TableLayout | undefined,
  offset: number,
  choices: CellChoices,
): Promise<Completion[]> {
  if (!layout || source.lineAt(offset) === source.lineAt(layout.headerOffset)) {
    const span = wordAround(source, offset);
    const typed = textOf(source.text, span);
    const present = new Set<JsonValue>(layout?.names);
    const missing = choices.columns.filter(({ value }) => value === typed || !present.has(value));
    return missing.map((choice) => toCompletion(choice, 'field', span, writeCell));
  }
  const cell = cellAt(source, layout, offset);
  if (!cell) return [];
  // In a list, only the item at the cursor is replaced.
  const isItem = choices.holdsList(cell.column) && textOf(source.text, cell.span).includes(',');
  const span = isItem ? wordAround(source, offset) : cell.span;
  const write = isItem ? (label: string): string => label.replaceAll('"', '""') : writeCell;
  return (await choices.valuesOf(cell.column)).map((choice) =>
    toCompletion(choice, 'value', span, write),
  );
}

function wordAround(source: SourceText, offset: number): Span {
  const { line, character } = source.positionAt(offset);
  const text = source.lineText(line);
  const before =
    text
      .slice(0, character)
      .split(/[,;\t"]/)
      .at(-1)
      ?.trimStart() ?? '';
  const [after = ''] = text.slice(character).split(/[,;\t"]/);
  return { start: offset - before.length, end: offset + after.length };
}

function toCompletion(
  { value, detail, documentation }: Choice,
  kind: Completion['kind'],
  span: Span,
  write: (label: string) => string,
): Completion {
  const label = writeText(value);
  return { label, kind, detail, documentation, edit: { span, text: write(label) } };
}
