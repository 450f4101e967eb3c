// CSV records to rows: finds the header, types each column and converts its cells.
import type { Rule } from '../problem';
import { textRules } from '../rules';
import { setOwn, type JsonObject } from '../value';
import { countOf, quoted } from '../wording';
import { CellFault, cellReader, guessColumnType, type CellReader } from './cells';
import { cellSpan, lineSpan, readTable, type Table, type TableRecord } from './records';
import type { RowReading } from './rows';

interface Column {
  readonly name: string;
  readonly read: CellReader;
}

const titleLinesSearched = 10;

export async function readTableRows(reading: RowReading): Promise<void> {
  const table = await readTable(reading);
  const headerIndex = findHeader(reading, table.records);
  const header = table.records[headerIndex];
  if (!header) return;
  const body = table.records.slice(headerIndex + 1);
  const columns = await readColumns(reading, table, header, body);

  for (const record of body) {
    const row = isRepeatOf(header, record) ? undefined : readRow(reading, table, columns, record);
    if (row) {
      reading.rows.push(row);
      reading.offsets.push(reading.source.lineStart(record.line));
    }
    if (reading.pace.isDue()) await reading.pace.pause();
  }
}

/** Skips the title that a spreadsheet export may have above its header. */
function findHeader({ format }: RowReading, records: readonly TableRecord[]): number {
  const known = new Set([...(format.columnTypes?.keys() ?? [])].map(foldName));
  const top = records
    .slice(0, titleLinesSearched)
    .map(({ cells }) => cells.filter((cell) => cell.trim()));
  const widest = Math.max(...top.map((cells) => cells.length));
  const naming = top.findIndex(
    (cells) => cells.length * 2 > widest && cells.some((cell) => known.has(foldName(cell))),
  );
  if (naming >= 0) return naming;
  return Math.max(
    0,
    top.findIndex((cells) => cells.length > 1),
  );
}

/** Undefined for a column with no name. */
async function readColumns(
  reading: RowReading,
  table: Table,
  header: TableRecord,
  body: readonly TableRecord[],
): Promise<(Column | undefined)[]> {
  const { columnTypes } = reading.format;
  const knownNames = new Map(
    [...(columnTypes?.keys() ?? [])].map((name) => [foldName(name), name]),
  );
  const names = header.cells.map((cell) => {
    const name = clean(cell);
    return columnTypes?.has(name) ? name : (knownNames.get(foldName(name)) ?? name);
  });
  const lastIndexes = new Map(names.map((name, index) => [name, index]));

  const columns: (Column | undefined)[] = [];
  for (const [index, name] of names.entries()) {
    const cells = body.map((record) => record.cells[index]?.trim() ?? '').filter(Boolean);
    if (name === '' && cells.length > 0) {
      const message = 'This column has values but no name, so they are not read.';
      reportCell(reading, table, header, index, textRules.invalidValue, message);
    } else if (name !== '' && lastIndexes.get(name) !== index) {
      const message = `A later column is also named ${quoted(name)}, so this one is not read.`;
      reportCell(reading, table, header, index, textRules.duplicateKey, message);
    }
    const declared = columnTypes?.get(name);
    if (!declared) reading.guessedColumns.add(name);
    const isRead = name !== '' && lastIndexes.get(name) === index;
    columns.push(
      isRead ? { name, read: cellReader(declared ?? guessColumnType(cells), cells) } : undefined,
    );
    if (reading.pace.isDue()) await reading.pace.pause();
  }
  return columns;
}

function readRow(
  reading: RowReading,
  table: Table,
  columns: readonly (Column | undefined)[],
  record: TableRecord,
): JsonObject | undefined {
  const { cells, line } = record;
  if (cells.length > columns.length && cells.slice(columns.length).some((cell) => cell.trim())) {
    const message =
      `This row has ${countOf(cells.length, 'cell')} but the header has ${columns.length}. ` +
      `Put double quotes around a value that holds ${quoted(table.delimiter)}.`;
    reading.problems.add({
      rule: textRules.invalidRow,
      span: lineSpan(reading.source, line),
      message,
    });
    return undefined;
  }
  const row: JsonObject = {};
  for (const [index, column] of columns.entries()) {
    const cell = clean(cells[index] ?? '');
    if (!column || cell === '') continue;
    const value = column.read(cell);
    setOwn(row, column.name, value instanceof CellFault ? cell : value);
    if (value instanceof CellFault) {
      const message = `${column.name}: ${quoted(cell)} ${value.reason}`;
      reportCell(reading, table, record, index, textRules.invalidValue, message);
    }
  }
  return row;
}

/** Exports joined end to end repeat their header. */
function isRepeatOf(header: TableRecord, record: TableRecord): boolean {
  return (
    header.cells.length > 1 && header.cells.every((cell, index) => cell === record.cells[index])
  );
}

function reportCell(
  { source, problems }: RowReading,
  { delimiter }: Table,
  record: TableRecord,
  column: number,
  rule: Rule,
  message: string,
): void {
  problems.add({ rule, span: cellSpan(source, record, column, delimiter), message });
}

function clean(cell: string): string {
  return cell.trim().normalize();
}

/** "First Name" is the column `first_name`. */
function foldName(name: string): string {
  return clean(name)
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}
