// Finds a table's header, and settles each column's name and type.
import { basename } from 'node:path';
import { forEachYielding } from '../../text/yielder';
import type { DecimalMark } from '../scalars/numbers';
import type { Spelling } from './cells';
import { agreed, ColumnStats } from './column-stats';
import type { TableRecord } from './records';
import type { ColumnType, RowReading } from './rows';

export interface Column extends Spelling {
  /** Empty when the header has none. */
  readonly name: string;
  readonly type: ColumnType;
  readonly isGuessed: boolean;
  /** Absent when every cell is empty. */
  readonly firstValue?: string;
}

const titleLinesSearched = 10;

/** Skips the title that a spreadsheet export may have above its header. */
export function findHeader({ format }: RowReading, records: readonly TableRecord[]): number {
  const known = new Set([...(format.columnTypes?.keys() ?? [])].map(foldName));
  const top = records
    .slice(0, titleLinesSearched)
    .map(({ cells }) => cells.filter((cell) => cell.trim()));
  const widest = Math.max(...top.map((cells) => cells.length));
  const namesIn = (cells: readonly string[] = []): number =>
    cells.filter((cell) => known.has(foldName(cell))).length;
  const naming = top.findIndex((cells) => cells.length * 2 > widest && namesIn(cells) > 0);
  if (naming >= 0) {
    // A title may name a field, as in "Language;fi". A row may too, but not in its first cell.
    const better = top.findIndex(
      (cells) => namesIn(cells.slice(0, 1)) > 0 && namesIn(cells) > namesIn(top[naming]),
    );
    return Math.max(naming, better);
  }
  // A table of one column whose values hold commas only looks as if it had a title.
  if (top[0]?.length === 1 && namesIn(top[0]) > 0) return 0;
  return Math.max(
    0,
    top.findIndex((cells) => cells.length > 1),
  );
}

export async function readColumns(
  { source, format: { columnTypes, typeOfColumn, isExact }, yielder }: RowReading,
  header: TableRecord,
  body: readonly TableRecord[],
  delimiter: string,
): Promise<Column[]> {
  const knownNames = new Map(
    [...(columnTypes?.keys() ?? [])].map((name) => [foldName(name), name]),
  );
  const meantBy = (typed: string): string => {
    const folded = foldName(typed);
    if (columnTypes?.has(typed)) return typed;
    return (
      knownNames.get(folded) ?? (!typeOfColumn?.(typed) && typeOfColumn?.(folded) ? folded : typed)
    );
  };
  const columns = header.cells.map(clean).map((typed) => {
    const name = meantBy(typed);
    const declared = typeOfColumn?.(name) ?? columnTypes?.get(name);
    return { name, isGuessed: !declared, stats: new ColumnStats(declared) };
  });
  await forEachYielding(
    body,
    yielder,
    `Finding the types in ${basename(source.path)}`,
    ({ cells }) => {
      for (let index = 0; index < cells.length; index++) {
        const cell = cells[index]?.trim();
        if (cell) columns[index]?.stats.add(cell);
      }
    },
  );

  const markFor = fallbackMark(columns, delimiter);
  const fileOrder = agreed(columns.flatMap(({ stats }) => [...stats.orders]));
  return columns.map(({ name, isGuessed, stats }) => ({
    name,
    type: stats.type,
    isGuessed,
    isExact,
    firstValue: stats.firstValue,
    decimalMark: agreed(stats.marks) ?? markFor(stats),
    dateOrder: agreed(stats.orders) ?? fileOrder,
  }));
}

/** For a column that does not show its own decimal mark. */
function fallbackMark(
  columns: readonly { readonly isGuessed: boolean; readonly stats: ColumnStats }[],
  delimiter: string,
): (stats: ColumnStats) => DecimalMark | undefined {
  const markIn = (some: typeof columns): DecimalMark | undefined =>
    agreed(some.map(({ stats }) => (stats.type === 'string' ? undefined : agreed(stats.marks))));
  const shown = markIn(columns);
  // An undeclared "38,40" may be a list of sizes. Semicolons between cells make a decimal likelier.
  if (shown === ',' && delimiter !== ';') {
    const declared = markIn(columns.filter(({ isGuessed }) => !isGuessed));
    return () => declared;
  }
  // A program that writes commas between cells writes points, unless it has quoted a `1,234`.
  return ({ hasComma }) => shown ?? (delimiter === ',' && !hasComma ? '.' : undefined);
}

const invisibleEnds =
  /^[\s\u200b-\u200f\u2060]+|(?<![\s\u200b-\u200f\u2060])[\s\u200b-\u200f\u2060]+$/g;

export function clean(cell: string): string {
  return /[\u0100-\uffff]/.test(cell) ? cell.replace(invisibleEnds, '').normalize() : cell.trim();
}

/** "First Name" is the column `first_name`. */
function foldName(name: string): string {
  return clean(name)
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}
