// CSV records to rows.
import { basename } from 'node:path';
import { replacement, type Diagnostic } from '../../text/diagnostic';
import { textRules } from '../../text/rules';
import { textOf } from '../../text/span';
import { setOwn, type JsonObject } from '../../text/value';
import { countOf, quoted } from '../../text/wording';
import { forEachYielding } from '../../text/yielder';
import { isRounded } from '../scalars/numbers';
import { CellError, readCell } from './cells';
import { checkHeader } from './check-header';
import { clean, findHeader, readColumns } from './columns';
import { lineSpan } from './locate';
import { cellSpan, hasLineBreak, readTable, type TableRecord } from './records';
import { keepRow, rejectRow, type RowReading } from './rows';
import { cellDiagnostic, type Sheet } from './sheet';

export async function readTableRows(reading: RowReading): Promise<void> {
  const { records, delimiter } = await readTable(reading);
  const headerIndex = findHeader(reading, records);
  const header = records[headerIndex];
  if (!header) return;
  const body = withoutTotal(
    reading,
    records.slice(headerIndex + 1).filter((record) => !isRepeatOf(header, record)),
  );
  const columns = await readColumns(reading, header, body, delimiter);
  const indexes = new Map(columns.map(({ name }, index) => [name, index]));
  indexes.delete('');
  const sheet = { reading, delimiter, columns, indexes };

  checkHeader(sheet, header);
  reading.table = {
    guessedColumns: new Set(columns.filter(({ isGuessed }) => isGuessed).map(({ name }) => name)),
    headerOffset: reading.source.lineStart(header.line),
    names: [...indexes.keys()],
    cellSpan(rowOffset, name) {
      const index = indexes.get(name);
      return index === undefined
        ? undefined
        : cellSpan(reading.source.text, rowOffset, index, delimiter);
    },
  };
  const title = `Converting ${basename(reading.source.path)}`;
  await forEachYielding(body, reading.yielder, title, (record) => readRow(sheet, record));
}

function readRow(sheet: Sheet, record: TableRecord): void {
  const { reading, columns, indexes, delimiter } = sheet;
  const { cells, line } = record;
  const offset = reading.source.lineStart(line);
  if (cells.length > columns.length && cells.slice(columns.length).some((cell) => cell.trim())) {
    const message =
      `This row has ${countOf(cells.length, 'cell')} but the header has ${columns.length}. ` +
      `Put double quotes around a value that contains ${quoted(delimiter)}.`;
    rejectRow(reading, offset, [
      { rule: textRules.invalidRow, span: lineSpan(reading.source, line), message },
    ]);
    return;
  }

  const runOn = cells.findIndex(
    (cell, index) => hasLineBreak(cell) && !isWhollyQuoted(sheet, offset, index),
  );
  if (runOn >= 0) {
    const message =
      'This quote is not closed in its own cell, so the following lines become part of it and are not read as rows.';
    rejectRow(reading, offset, [cellDiagnostic(sheet, record, runOn, textRules.syntax, message)]);
    return;
  }

  const row: JsonObject = {};
  const errors: Diagnostic[] = [];
  if (
    cells.length < columns.length &&
    columns.slice(cells.length).some(({ name }) => name !== '')
  ) {
    const message = `This row has ${countOf(cells.length, 'cell')} but the header has ${columns.length}. If a cell in the middle is missing, the later ones are in the wrong column.`;
    reading.diagnostics.add({
      rule: textRules.invalidRow,
      severity: 'warning',
      span: lineSpan(reading.source, line),
      message,
    });
  }
  for (const [name, index] of indexes) {
    const column = columns[index];
    const cell = clean(cells[index] ?? '');
    if (!column || cell === '') continue;
    if (!column.isExact && isRounded(cell)) {
      const message = `A spreadsheet has rounded this ${name} to ${cell}. Export the column as text.`;
      errors.push(cellDiagnostic(sheet, record, index, textRules.invalidValue, message));
    }
    const value = readCell(cell, column);
    setOwn(row, name, value instanceof CellError ? cell : value);
    if (!(value instanceof CellError)) continue;
    const rule =
      (column.isGuessed ? undefined : reading.format.badCellRule) ?? textRules.invalidValue;
    const error = cellDiagnostic(
      sheet,
      record,
      index,
      rule,
      `${name}: ${quoted(cell)} ${value.reason}`,
    );
    const fixes = value.readings.map((text) => ({
      ...replacement(`Change to ${text}`, error.span, text),
      isGuess: true,
    }));
    errors.push({ ...error, fixes });
  }
  if (errors.some(({ rule }) => rule.severity === 'error')) {
    rejectRow(reading, offset, errors);
    return;
  }
  for (const error of errors) reading.diagnostics.add(error);
  keepRow(reading, offset, row);
}

function isWhollyQuoted(
  { reading: { source }, delimiter }: Sheet,
  rowOffset: number,
  index: number,
): boolean {
  const cell = textOf(source.text, cellSpan(source.text, rowOffset, index, delimiter)).trim();
  return cell.endsWith('"') && !cell.slice(1, -1).replaceAll('""', '').includes('"');
}

/** Exports joined end to end repeat their header. */
function isRepeatOf(header: TableRecord, record: TableRecord): boolean {
  return (
    header.cells.length > 1 && header.cells.every((cell, index) => cell === record.cells[index])
  );
}

function withoutTotal(
  { source, diagnostics }: RowReading,
  body: readonly TableRecord[],
): readonly TableRecord[] {
  const last = body.at(-1);
  const [label = '', ...rest] = last?.cells.map(clean).filter(Boolean) ?? [];
  if (
    !last ||
    !/^(?:grand )?(?:total|sum):?$/i.test(label) ||
    !rest.every((cell) => /^[-\d.,\s]+$/.test(cell))
  ) {
    return body;
  }
  const message = 'This looks like a total under the table, so it is not read as a row.';
  diagnostics.add({
    rule: textRules.invalidRow,
    severity: 'warning',
    span: lineSpan(source, last.line),
    message,
  });
  return body.slice(0, -1);
}
