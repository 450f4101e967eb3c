import { basename } from 'node:path';
import type { Diagnostic, DiagnosticList } from '../../text/diagnostic';
import type { List } from '../../text/list';
import type { SourceText } from '../../text/source-text';
import type { Span } from '../../text/span';
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';
import type { UnreadableCells } from '../table/column';
import type { DataTable, Fields } from '../table/data-table';
import type { ColumnStats } from './column-stats';
import type { ColumnType, ReadMode, RowFormat } from './format';
import type { ColumnSetting, ReadSettings } from './settings';
import type { Word } from './words';

/**
 * One data file, with some or all of its fields read. Its guesses and problems are those of its
 * form and of these fields. Bulk data gets no syntax tree, only each row's offset.
 */
export interface RowSet {
  readonly source: SourceText;
  readonly mode: ReadMode;
  /** Any field can be read from here, also one that `rows` lacks. */
  readonly data: DataTable;
  readonly rows: List<JsonObject>;
  readonly offsets: Uint32Array;
  withFields(fields: Fields, yielder: Yielder): Promise<RowSet>;
  readonly rejected: readonly RejectedRow[];
  /** For CSV, TSV and workbooks. */
  readonly table?: TableLayout;
  /** For JSON: the dotted path to the rows. */
  readonly rowsAt?: string;
  /** Absent for JSON whose rows are taken as they are. `columnsOf` finds them for any file. */
  readonly columns?: readonly ReadColumn[];
  /** The file's entry under `sources`. */
  readonly settings?: ReadSettings;
  readonly guesses: readonly Guess[];
  /** By field. */
  readonly unreadable: ReadonlyMap<string, UnreadableCells>;
  /** These are among `diagnostics` too. */
  readonly doubtfulFields: readonly DoubtfulField[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A field that may be read wrongly in every row. */
export interface DoubtfulField {
  readonly field: string;
  /** A few words, which follow the file's name in a caveat. */
  readonly label: string;
  readonly diagnostic: Diagnostic;
}

export interface RejectedRow {
  /** From 0, among all the file's rows. */
  readonly index: number;
  readonly offset: number;
  readonly errors: readonly string[];
}

export interface TableLayout {
  /** The fields that are read. */
  readonly names: readonly string[];
  readonly delimiter: string;
  /** Of the first row, if there is no header. */
  readonly headerOffset: number;
  readonly hasHeader: boolean;
  /** From 0. Titles, units, totals and repeated headers; not blank lines. */
  readonly skippedLines: readonly number[];
  cellSpan(rowOffset: number, name: string): Span | undefined;
  /** What the cells of all other columns show of the file's spelling. */
  statsBeside(name: string, yielder: Yielder): Promise<readonly ColumnStats[]>;
}

/** One column of a table, or one key of JSON rows, and what became of it. One that has not been read counts as empty. */
export interface ReadColumn {
  readonly header: string;
  /** Empty when it is left out. */
  readonly name: string;
  readonly type: ColumnType;
  readonly isGuessed: boolean;
  readonly setting?: ColumnSetting | null;
  readonly filledCount: number;
  /** Its first few different values, as the file has them. */
  readonly examples: readonly string[];
  /** A cell such as `20.00`, whose value no longer shows that it had decimals. */
  readonly wholeDecimal?: string;
  /** For a column that is declared to hold booleans, or that may hold consent. The empty cell is a word too. */
  readonly words?: readonly Word[];
}

/** A choice that the reader made from the file's content, and that `sources` can overrule. */
export interface Guess {
  readonly text: string;
  readonly offset: number;
  /** It matters only to a result that reads this field. */
  readonly field?: string;
  /** Something in the file was not read. */
  readonly dropsData?: boolean;
}

/** One reading in progress: what each format's reader is given and fills. */
export interface RowReading {
  readonly source: SourceText;
  readonly format: RowFormat;
  readonly settings?: ReadSettings;
  readonly yielder: Yielder;
  readonly rows: JsonObject[];
  readonly offsets: number[];
  readonly rejected: RejectedRow[];
  readonly guesses: Guess[];

  readonly diagnostics: DiagnosticList;
  rowsAt?: string;
  /** A run of JSON rows before this offset has an error, so they are read one by one. */
  slowUntil: number;
}

export async function yieldIfDue(reading: RowReading, offset: number): Promise<void> {
  if (reading.yielder.shouldYield()) await yieldAt(reading, offset);
}

export function yieldAt({ source, yielder }: RowReading, offset: number): Promise<void> {
  return yielder.yield({
    title: `Reading ${basename(source.path)}`,
    share: offset / source.text.length,
  });
}

/** The problems that are not why some row was rejected. */
export function fileLevelDiagnostics({
  diagnostics,
  rejected,
}: Pick<RowSet, 'diagnostics' | 'rejected'>): Diagnostic[] {
  const ofRows = new Set(rejected.flatMap(({ errors }) => errors));
  return diagnostics.filter(({ message, rowCount }) => !rowCount && !ofRows.has(message));
}

export function keepRow({ rows, offsets }: RowReading, offset: number, row: JsonObject): void {
  rows.push(row);
  offsets.push(offset);
}

/** For errors that the caller reports itself. */
function leaveOutRow(
  { rows, rejected }: RowReading,
  offset: number,
  errors: readonly { readonly message: string }[],
): void {
  const index = rows.length + rejected.length;
  rejected.push({ index, offset, errors: errors.map(({ message }) => message) });
}

export function rejectRow(
  reading: RowReading,
  offset: number,
  errors: readonly Diagnostic[],
): void {
  leaveOutRow(reading, offset, errors);
  for (const error of errors) reading.diagnostics.add(error);
}
