import { basename } from 'node:path';
import type { Diagnostic, DiagnosticList, Rule } from '../../text/diagnostic';
import type { SourceText } from '../../text/source-text';
import type { Span } from '../../text/span';
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';

/** The rows of one data file. Bulk data gets no syntax tree, only each row's offset. */
export interface RowSet {
  readonly source: SourceText;
  readonly rows: readonly JsonObject[];
  readonly offsets: readonly number[];
  readonly rejected: readonly RejectedRow[];
  /** For CSV and TSV. */
  readonly table?: TableLayout;
  readonly diagnostics: readonly Diagnostic[];
}

export interface RejectedRow {
  /** From 0, among all the file's rows. */
  readonly index: number;
  readonly offset: number;
  readonly errors: readonly string[];
}

export interface TableLayout {
  readonly names: readonly string[];
  /** Columns whose type was guessed from their cells. */
  readonly guessedColumns: ReadonlySet<string>;
  readonly headerOffset: number;
  cellSpan(rowOffset: number, name: string): Span | undefined;
}

/** What a kind of data file tells the reader about itself. */
export interface RowFormat {
  /** The key that a JSON file may hold its list under. Without one, any sole key will do. */
  readonly listKey?: string;
  /** A bare number in the list stands for a row with only this key. */
  readonly numberKey?: string;
  readonly columnTypes?: ReadonlyMap<string, ColumnType>;
  /** Asked first, for names that no list can hold, such as `stock.0.quantity`. */
  readonly typeOfColumn?: (name: string) => ColumnType | undefined;
  /** The file stands in for the platform's data and is never sent, so its JSON is normalized like CSV. */
  readonly isTestData?: boolean;
  /** Its cells go to a platform as they are, so that platform's rules check them unchanged. */
  readonly isExact?: boolean;
  /** For a cell that does not fit its declared type. An error rejects the row. */
  readonly badCellRule?: Rule;
}

export type ColumnType =
  'string' | 'boolean' | 'integer' | 'number' | 'date' | 'datetime' | 'list' | 'object' | 'any';

/** One reading in progress: what each format's reader is given and fills. */
export interface RowReading {
  readonly source: SourceText;
  readonly format: RowFormat;
  readonly yielder: Yielder;
  readonly rows: JsonObject[];
  readonly offsets: number[];
  readonly rejected: RejectedRow[];
  readonly diagnostics: DiagnosticList;
  table?: TableLayout;
  /** A run of JSON rows before this offset has an error, so they are read one by one. */
  slowUntil: number;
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
  const rowDiagnostics = new Set(rejected.flatMap(({ errors }) => errors));
  return diagnostics.filter(({ message }) => !rowDiagnostics.has(message));
}

export function keepRow({ rows, offsets }: RowReading, offset: number, row: JsonObject): void {
  rows.push(row);
  offsets.push(offset);
}

export function rejectRow(
  { rows, rejected, diagnostics }: RowReading,
  offset: number,
  errors: readonly Diagnostic[],
): void {
  rejected.push({
    index: rows.length + rejected.length,
    offset,
    errors: errors.map(({ message }) => message),
  });
  for (const error of errors) diagnostics.add(error);
}
