import type { Pace } from '../pace';
import type { Problem, ProblemList } from '../problem';
import type { SourceText } from '../source-text';
import type { JsonObject } from '../value';

/** The rows of one data file. Bulk data gets no syntax tree, only each row's offset. */
export interface RowSet {
  readonly source: SourceText;
  readonly rows: readonly JsonObject[];
  readonly offsets: readonly number[];
  /** CSV columns whose type was guessed from their cells. */
  readonly guessedColumns: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

/** What a kind of data file tells the reader about itself. */
export interface RowFormat {
  /** The key that a JSON file may hold its list under. Without one, any sole key will do. */
  readonly listKey?: string;
  readonly columnTypes?: ReadonlyMap<string, ColumnType>;
}

export type ColumnType = 'string' | 'boolean' | 'integer' | 'number' | 'date' | 'list' | 'object';

/** One reading in progress: what each format's reader is given and fills. */
export interface RowReading {
  readonly source: SourceText;
  readonly format: RowFormat;
  readonly pace: Pace;
  readonly rows: JsonObject[];
  readonly offsets: number[];
  readonly guessedColumns: Set<string>;
  readonly problems: ProblemList;
}
