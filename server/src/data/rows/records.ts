// CSV text to records of cells, before any header or type is known.
import { textRules } from '../../text/rules';
import type { SourceText } from '../../text/source-text';
import { CsvText } from './csv';
import { detectDelimiter } from './delimiter';
import type { ColumnType } from './format';
import { lineSpan } from './locate';
import { yieldAt, type RowReading } from './rows';

export interface TableRecord {
  readonly offset: number;
  /** In a workbook, each cell has a type of its own. */
  readonly types?: readonly ColumnType[];
  /** They are read on each call. It may give more than `maxCells`. */
  cells(maxCells?: number): readonly string[];
}

export interface SplitText {
  readonly delimiter: string;
  /** Blank lines are left out. */
  readonly records: readonly TableRecord[];
}

/** Splitting a row twice takes less time and memory than keeping the cells of all rows. */
class CsvRecord implements TableRecord {
  constructor(
    private readonly csv: CsvText,
    readonly offset: number,
  ) {}

  cells(maxCells?: number): readonly string[] {
    return this.csv.cellsAt(this.offset, maxCells);
  }
}

const declaredDelimiter = /^"?sep=(.)"?[^\S\r\n]*(?=[\r\n]|$)/i;
const plainStart = /"?\w/y;

export async function readTable(reading: RowReading): Promise<SplitText> {
  const { source, settings, diagnostics, yielder } = reading;
  const { text } = source;
  const [declaration = '', declared] = declaredDelimiter.exec(text) ?? [];
  const delimiter = settings?.delimiter ?? declared ?? detectDelimiter(source);
  const csv = new CsvText(text, delimiter);
  const records: TableRecord[] = [];
  for (let start = declaration.length; start < text.length;) {
    const end = csv.endOfRow(start);
    if (end < 0) {
      const message = 'A quote in this row is never closed, so the file is not read from here on.';
      const span = lineSpan(source, source.lineAt(start));
      diagnostics.add({ rule: textRules.syntax, span, message });
      break;
    }
    const record = new CsvRecord(csv, start);
    if (end > start && hasContent(source, record)) records.push(record);
    start = end + 1;
    if (yielder.shouldYield()) await yieldAt(reading, start);
  }
  return { delimiter, records };
}

function hasContent({ text }: SourceText, record: TableRecord): boolean {
  plainStart.lastIndex = record.offset;
  if (plainStart.test(text)) return true;
  const cells = record.cells();
  const isMarkdownFence = cells.length === 1 && cells[0]?.startsWith('```');
  return !isMarkdownFence && cells.some((cell) => cell.trim() !== '');
}
