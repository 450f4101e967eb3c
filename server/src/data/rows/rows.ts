import { basename } from 'node:path';
import type { Pace } from '../../text/pace';
import type { Problem, ProblemList, Rule } from '../../text/problem';
import type { SourceText } from '../../text/source-text';
import type { Span } from '../../text/span';
import type { JsonObject } from '../../text/value';

/** The rows of one data file. Bulk data gets no syntax tree, only each row's offset. */
export interface RowSet {
  readonly source: SourceText;
  readonly rows: readonly JsonObject[];
  readonly offsets: readonly number[];
  readonly rejected: readonly RejectedRow[];
  /** For CSV and TSV. */
  readonly table?: TableLayout;
  readonly problems: readonly Problem[];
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
  /** It stands for what a platform holds and is never sent, so its JSON is tidied as CSV is. */
  readonly isMock?: boolean;
  /** Its cells go to a platform as they are, so that platform's rules judge them unmended. */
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
  readonly pace: Pace;
  readonly rows: JsonObject[];
  readonly offsets: number[];
  readonly rejected: RejectedRow[];
  readonly problems: ProblemList;
  table?: TableLayout;
  /** A run of JSON rows before this offset has a fault, so they are read one by one. */
  slowUntil: number;
}

export function pauseAt({ source, pace }: RowReading, offset: number): Promise<void> {
  return pace.pause({
    title: `Reading ${basename(source.path)}`,
    share: offset / source.text.length,
  });
}

/** The problems that are not why some row was rejected. */
export function beyondRows({
  problems,
  rejected,
}: Pick<RowSet, 'problems' | 'rejected'>): Problem[] {
  const ofRows = new Set(rejected.flatMap(({ errors }) => errors));
  return problems.filter(({ message }) => !ofRows.has(message));
}

export function keepRow({ rows, offsets }: RowReading, offset: number, row: JsonObject): void {
  rows.push(row);
  offsets.push(offset);
}

export function rejectRow(
  { rows, rejected, problems }: RowReading,
  offset: number,
  faults: readonly Problem[],
): void {
  rejected.push({
    index: rows.length + rejected.length,
    offset,
    errors: faults.map(({ message }) => message),
  });
  for (const fault of faults) problems.add(fault);
}
