// The records of a CSV file or a sheet to rows.
import { basename } from 'node:path';
import { isError, type PathDiagnostic } from '../../text/json/path-diagnostic';
import { textRules } from '../../text/rules';
import type { Span } from '../../text/span';
import type { JsonValue } from '../../text/value';
import { countOf, listOf, quoted } from '../../text/wording';
import { forEachYielding } from '../../text/yielder';
import { isRounded } from '../scalars/numbers';
import { readCell, type CellError, type Spelling } from './cells';
import { checkAnswers } from './check-answers';
import { checkHeader } from './check-header';
import { readColumns, type Column } from './columns';
import { CsvText } from './csv';
import { clean, type ColumnType } from './format';
import { splitTable } from './header';
import { lineSpan } from './locate';
import { readTable, type TableRecord } from './records';
import { RowBuilder } from './row-builder';
import { RowDiagnostics } from './row-diagnostics';
import { keepRow, leaveOutRow, rejectRow, type RowReading } from './rows';
import { SheetText } from './sheet-text';
import { unguarded } from './text-guards';
import { foldWord } from './words';

/** A table whose columns are settled. */
interface Sheet {
  readonly reading: RowReading;
  readonly csv: CsvText;
  readonly delimiter: string;
  readonly headers: readonly string[];
  /** Those that are read. */
  readonly columns: readonly Column[];
  readonly cellDiagnostics: RowDiagnostics;
}

export async function readTableRows(reading: RowReading): Promise<void> {
  const { source, yielder } = reading;
  const { records, delimiter } =
    source instanceof SheetText
      ? { records: source.records, delimiter: '\t' }
      : await readTable(reading);
  const { header, body, skippedLines } = await splitTable(reading, records);
  const first = header ?? body[0];
  if (!first) return;
  const width = header ? 0 : await widthOf(body, reading);
  const headers =
    header?.cells().map(clean) ?? Array.from({ length: width }, (_, at) => String(at + 1));
  const all = await readColumns(reading, headers, body, delimiter);
  const byName = new Map(all.map((column) => [column.name, column]));
  byName.delete('');

  const headerOffset = first.offset;
  const csv = new CsvText(source.text, delimiter);
  const spanOf = ({ index }: Column, offset = headerOffset): Span => csv.cellSpan(offset, index);
  reading.columns = all;
  reading.table = {
    names: [...byName.keys()],
    delimiter,
    headerOffset,
    hasHeader: header !== undefined,
    skippedLines,
    cellSpan(rowOffset, name) {
      const column = byName.get(name);
      return column && spanOf(column, rowOffset);
    },
  };

  const columns = all.filter(
    (column) =>
      byName.get(column.name) === column || reading.format.consentFields?.has(column.name),
  );
  checkHeader(reading, all, columns, spanOf);
  noteGuesses(reading, columns, spanOf);

  const sheet = {
    reading,
    csv,
    delimiter,
    headers,
    columns,
    cellDiagnostics: new RowDiagnostics(reading),
  };
  await forEachYielding(body, yielder, `Converting ${basename(source.path)}`, (record) =>
    readRow(sheet, record),
  );
  for (const diagnostic of sheet.cellDiagnostics.toArray()) reading.diagnostics.add(diagnostic);
  checkAnswers(reading, all, spanOf);
}

async function widthOf(records: readonly TableRecord[], { yielder }: RowReading): Promise<number> {
  let width = 0;
  await forEachYielding(records, yielder, 'Reading rows', (record) => {
    width = Math.max(width, record.cells().length);
  });
  return width;
}

function noteGuesses(
  { guesses, settings }: RowReading,
  columns: readonly Column[],
  spanOf: (column: Column) => Span,
): void {
  for (const column of columns) {
    for (const { text, field } of column.guesses) {
      guesses.push({
        text: `${quoted(column.header)} ${text}`,
        field,
        offset: spanOf(column).start,
      });
    }
  }
  const withNulls = columns.filter(({ nullCounts }) => nullCounts.size > 0);
  const [first] = withNulls;
  if (!first || settings?.nullValues) return;
  const counts = withNulls.flatMap(({ nullCounts }) => [...nullCounts]);
  const words = listOf([...new Set(counts.map(([word]) => word))], 'or');
  const cells = countOf(
    counts.reduce((sum, [, count]) => sum + count, 0),
    'cell',
  );
  const where =
    withNulls.length > 3
      ? countOf(withNulls.length, 'column')
      : listOf(
          withNulls.map(({ header }) => quoted(header)),
          'and',
        );
  guesses.push({
    text: `Read ${words} as no value, in ${cells} of ${where}.`,
    offset: spanOf(first).start,
    dropsData: true,
  });
}

function readRow(sheet: Sheet, record: TableRecord): void {
  const { reading, columns, cellDiagnostics } = sheet;
  const { offset } = record;
  const cells = record.cells();
  if (!record.types && !hasSoundForm(sheet, cells, offset)) return;

  const builder = new RowBuilder(reading);
  const { row, diagnostics: found } = builder;
  for (const column of columns) {
    const cell = clean(cells[column.index] ?? '');
    const isEmpty = cell === '' || (column.nullCounts.size > 0 && column.nullCounts.has(cell));
    if (isEmpty && !column.values?.has(foldWord(cell))) continue;
    const storedType = record.types?.[column.index];
    const value = storedType
      ? readCell(cell, { ...column, ...spellingOfStored(column, storedType) })
      : readTextCell(sheet, column, cell, offset, found);
    if (value !== null) builder.put(column, cell, value);
  }
  for (const diagnostic of found) cellDiagnostics.add(diagnostic, offset);
  if (found.some(isError)) leaveOutRow(reading, offset, found.filter(isError));
  else keepRow(reading, offset, row);
}

/** A workbook's cell keeps its own type, unless its column has one. */
function spellingOfStored({ isGuessed, type }: Column, storedType: ColumnType): Partial<Spelling> {
  return {
    ...((isGuessed || type === 'any') && { type: storedType }),
    ...(storedType === 'number' && { decimalMark: '.' }),
  };
}

function readTextCell(
  sheet: Sheet,
  column: Column,
  typed: string,
  offset: number,
  found: PathDiagnostic[],
): JsonValue | CellError {
  const { isExact, isUpload } = sheet.reading.format;
  const warn = (message: string, suggestion?: string): void =>
    void found.push({ rule: textRules.invalidValue, path: [column.name], message, suggestion });
  let cell = typed;
  if (
    cell.startsWith('"') &&
    cell.endsWith('"') &&
    !sheet.csv.isWhollyQuoted(offset, column.index)
  ) {
    // Its outer quotes are still on, as in `"Monitor 27" wide"`.
    cell = cell.slice(1, -1);
    if (!sheet.reading.format.isTestData && !sheet.reading.settings) {
      warn(
        'A quote inside a quoted cell must be doubled, or the platform may misread this row.',
        cell,
      );
    }
  }
  const text = isUpload ? undefined : unguarded(cell);
  if (text !== undefined && isExact) {
    warn(
      `${column.name}: ${quoted(cell)} is marked as text for spreadsheets, and the platform would store that mark too.`,
      text,
    );
  }
  if (text === undefined && !isExact && isRounded(cell)) {
    warn(`A spreadsheet has rounded this ${column.name} to ${cell}. Export the column as text.`);
  }
  return text !== undefined && column.type === 'any' ? text : readCell(text ?? cell, column);
}

/** Reports a row whose cells are not where they should be. False if it is rejected. */
function hasSoundForm(sheet: Sheet, cells: readonly string[], offset: number): boolean {
  const { reading, headers, delimiter } = sheet;
  const count = (): string =>
    `This row has ${countOf(cells.length, 'cell')} but the header has ${headers.length}.`;
  if (cells.length > headers.length && cells.slice(headers.length).some((cell) => cell.trim())) {
    const message = `${count()} Put double quotes around a value that contains ${quoted(delimiter)}.`;
    rejectRow(reading, offset, [
      {
        rule: textRules.invalidRow,
        span: lineSpan(reading.source, reading.source.lineAt(offset)),
        message,
      },
    ]);
    return false;
  }
  const runOn = cells.findIndex(
    (cell, index) => hasLineBreak(cell) && !sheet.csv.isWhollyQuoted(offset, index),
  );
  if (runOn >= 0) {
    const message =
      'This quote is not closed in its own cell, so the following lines become part of it and are not read as rows.';
    const span = sheet.csv.cellSpan(offset, runOn);
    rejectRow(reading, offset, [{ rule: textRules.syntax, span, message }]);
    return false;
  }
  if (cells.length < headers.length && headers.slice(cells.length).some(Boolean)) {
    const message = `${count()} If a cell in the middle is missing, the later ones are in the wrong column.`;
    sheet.cellDiagnostics.add(
      { rule: textRules.invalidRow, severity: 'warning', path: [], message },
      offset,
    );
  }
  return true;
}

function hasLineBreak(cell: string): boolean {
  return cell.includes('\n') || cell.includes('\r');
}
