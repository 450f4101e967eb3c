// CSV text to records of cells, before any header or type is known.
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { textRules } from '../../text/rules';
import { spanAt, type Span } from '../../text/span';
import { detectDelimiter } from './delimiter';
import type { ColumnType } from './format';
import { lineSpan } from './locate';
import { yieldAt, type RowReading } from './rows';

export interface TableRecord {
  readonly cells: readonly string[];
  readonly line: number;
  /** In a workbook, each cell has a type of its own. */
  readonly types?: readonly ColumnType[];
}

export interface SplitText {
  readonly delimiter: string;
  /** Blank lines are left out. */
  readonly records: readonly TableRecord[];
}

const dialect = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
};
const chunkBytes = 16_384;
const declaredDelimiter = /^"?sep=(.)"?[^\S\r\n]*(?:[\r\n]|$)/i;

export async function readTable(reading: RowReading): Promise<SplitText> {
  const { source, settings, diagnostics, yielder } = reading;
  const declared = declaredDelimiter.exec(source.text)?.[1];
  const delimiter = settings?.delimiter ?? declared ?? detectDelimiter(source);
  const records: TableRecord[] = [];
  let line = 0;
  const parser = parse({ ...dialect, delimiter, ltrim: delimiter !== ' ' }).on(
    'data',
    (cells: string[]) => {
      const isDeclaration = declared !== undefined && line === 0;
      const isMarkdownFence = cells.length === 1 && cells[0]?.startsWith('```');
      if (!isDeclaration && !isMarkdownFence && cells.some((cell) => cell.trim() !== '')) {
        // The parser's own list has room to spare, which would triple a large table's memory.
        records.push({ cells: cells.slice(), line });
      }
      line += 1 + cells.reduce((sum, cell) => sum + countLineBreaks(cell), 0);
    },
  );
  const failure = finished(parser).catch((error: unknown) => error);

  const bytes = Buffer.from(source.text);
  // The stream starts to flow only after a turn of the event loop; until then it would buffer.
  await setImmediate();
  for (let at = 0; at < bytes.length && !parser.destroyed; at += chunkBytes) {
    await new Promise((resolve) => parser.write(bytes.subarray(at, at + chunkBytes), resolve));
    if (yielder.shouldYield()) await yieldAt(reading, (at / bytes.length) * source.text.length);
  }
  parser.end();

  const error = await failure;
  if (error instanceof CsvError) {
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'A quote in this row is never closed' : error.message;
    const message = `${cause}, so the file is not read from here on.`;
    diagnostics.add({ rule: textRules.syntax, span: lineSpan(source, line), message });
  }
  return { delimiter, records };
}

/** Where a cell stands in the text. Only the few cells that are asked about are looked up. */
export function cellSpan(text: string, rowOffset: number, column: number, delimiter: string): Span {
  const quotedPart = / *"[^"]*(?:""[^"]*)*"/y;
  let start = rowOffset;
  for (let index = 0; ; index++) {
    quotedPart.lastIndex = start;
    let end = start + (quotedPart.exec(text)?.[0].length ?? 0);
    while (end < text.length && !`${delimiter}\r\n`.includes(text.charAt(end))) end++;
    if (index === column) return { start, end };
    // A short row has its missing cells at its end.
    if (text[end] !== delimiter) return spanAt(end);
    start = end + 1;
  }
}

export function hasLineBreak(cell: string): boolean {
  return cell.includes('\n') || cell.includes('\r');
}

function countLineBreaks(cell: string): number {
  return hasLineBreak(cell) ? cell.split(/\r\n|\r|\n/).length - 1 : 0;
}
