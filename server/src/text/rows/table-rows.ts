// CSV records to rows.
import { basename } from 'node:path';
import { forEachPaced } from '../pace';
import { replacement, type Problem, type Rule } from '../problem';
import { textRules } from '../rules';
import { textOf } from '../span';
import { setOwn, type JsonObject } from '../value';
import { countOf, quoted } from '../wording';
import { CellFault, readCell } from './cells';
import { clean, findHeader, readColumns, type Column } from './columns';
import { lineSpan } from './locate';
import { cellSpan, hasLineBreak, readTable, type TableRecord } from './records';
import { keepRow, rejectRow, type RowReading } from './rows';

interface Sheet {
  readonly reading: RowReading;
  readonly delimiter: string;
  readonly columns: readonly Column[];
  /** The index of the column that each name is read from. */
  readonly indexes: ReadonlyMap<string, number>;
}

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
  await forEachPaced(body, reading.pace, title, (record) => readRow(sheet, record));
}

function checkHeader(sheet: Sheet, header: TableRecord): void {
  for (const [index, { name, hasValues }] of sheet.columns.entries()) {
    const report = (rule: Rule, message: string): void =>
      sheet.reading.problems.add(cellProblem(sheet, header, index, rule, message));
    if (name === '' && hasValues) {
      report(textRules.invalidValue, 'This column has values but no name, so they are not read.');
    } else if (name !== '' && sheet.indexes.get(name) !== index) {
      report(
        textRules.duplicateKey,
        `A later column is also named ${quoted(name)}, so this one is not read.`,
      );
    }
  }
}

function readRow(sheet: Sheet, record: TableRecord): void {
  const { reading, columns, indexes, delimiter } = sheet;
  const { cells, line } = record;
  const offset = reading.source.lineStart(line);
  if (cells.length > columns.length && cells.slice(columns.length).some((cell) => cell.trim())) {
    const message =
      `This row has ${countOf(cells.length, 'cell')} but the header has ${columns.length}. ` +
      `Put double quotes around a value that holds ${quoted(delimiter)}.`;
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
      'This quote is not closed in its own cell, so it takes in the lines after it, which are not read.';
    rejectRow(reading, offset, [cellProblem(sheet, record, runOn, textRules.syntax, message)]);
    return;
  }

  const row: JsonObject = {};
  const faults: Problem[] = [];
  if (
    cells.length < columns.length &&
    columns.slice(cells.length).some(({ name }) => name !== '')
  ) {
    const message = `This row has ${countOf(cells.length, 'cell')} but the header has ${columns.length}. If a cell in the middle is missing, the later ones are in the wrong column.`;
    reading.problems.add({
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
    const value = readCell(cell, column);
    setOwn(row, name, value instanceof CellFault ? cell : value);
    if (!(value instanceof CellFault)) continue;
    const rule =
      (column.isGuessed ? undefined : reading.format.badCellRule) ?? textRules.invalidValue;
    const fault = cellProblem(
      sheet,
      record,
      index,
      rule,
      `${name}: ${quoted(cell)} ${value.reason}`,
    );
    const fixes = value.readings.map((text) => ({
      ...replacement(`Change to ${text}`, fault.span, text),
      isGuess: true,
    }));
    faults.push({ ...fault, fixes });
  }
  if (faults.some(({ rule }) => rule.severity === 'error')) {
    rejectRow(reading, offset, faults);
    return;
  }
  for (const fault of faults) reading.problems.add(fault);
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
  { source, problems }: RowReading,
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
  problems.add({
    rule: textRules.invalidRow,
    severity: 'warning',
    span: lineSpan(source, last.line),
    message,
  });
  return body.slice(0, -1);
}

function cellProblem(
  { reading: { source }, delimiter }: Sheet,
  { line }: TableRecord,
  index: number,
  rule: Rule,
  message: string,
): Problem {
  return { rule, span: cellSpan(source.text, source.lineStart(line), index, delimiter), message };
}
