// Finds a table's header, and settles each column's name and type.
import { basename } from 'node:path';
import { forEachPaced } from '../pace';
import type { Spelling } from './cells';
import type { TableRecord } from './records';
import type { ColumnType, RowReading } from './rows';
import { agreed, Survey } from './survey';

export interface Column extends Spelling {
  /** Empty when the header has none. */
  readonly name: string;
  readonly type: ColumnType;
  readonly isGuessed: boolean;
  readonly hasValues: boolean;
}

const titleLinesSearched = 10;

/** Skips the title that a spreadsheet export may have above its header. */
export function findHeader({ format }: RowReading, records: readonly TableRecord[]): number {
  const known = new Set([...(format.columnTypes?.keys() ?? [])].map(foldName));
  const top = records
    .slice(0, titleLinesSearched)
    .map(({ cells }) => cells.filter((cell) => cell.trim()));
  const widest = Math.max(...top.map((cells) => cells.length));
  const isNaming = (cells: readonly string[]): boolean =>
    cells.some((cell) => known.has(foldName(cell)));
  const naming = top.findIndex((cells) => cells.length * 2 > widest && isNaming(cells));
  if (naming >= 0) return naming;
  // A table of one column whose values hold commas only looks as if it had a title.
  if (top[0]?.length === 1 && isNaming(top[0])) return 0;
  return Math.max(
    0,
    top.findIndex((cells) => cells.length > 1),
  );
}

export async function readColumns(
  { source, format: { columnTypes, typeOfColumn }, pace }: RowReading,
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
    return { name, isGuessed: !declared, survey: new Survey(declared) };
  });
  await forEachPaced(body, pace, `Finding the types in ${basename(source.path)}`, ({ cells }) => {
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index]?.trim();
      if (cell) columns[index]?.survey.add(cell);
    }
  });

  // A column that does not show its spelling takes the file's. Failing that, a program that writes
  // commas between cells writes decimal points, unless it has quoted a `1,234`.
  const surveys = columns.map(({ survey }) => survey);
  const fileMark = agreed(
    surveys.map(({ type, marks }) => (type === 'string' ? undefined : agreed(marks))),
  );
  const fileOrder = agreed(surveys.flatMap(({ orders }) => [...orders]));
  return columns.map(
    ({ name, isGuessed, survey: { type, hasValues, hasComma, marks, orders } }) => ({
      name,
      type,
      isGuessed,
      hasValues,
      decimalMark: agreed(marks) ?? fileMark ?? (delimiter === ',' && !hasComma ? '.' : undefined),
      dateOrder: agreed(orders) ?? fileOrder,
    }),
  );
}

export function clean(cell: string): string {
  return /[\u0100-\uffff]/.test(cell) ? cell.trim().normalize() : cell.trim();
}

/** "First Name" is the column `first_name`. */
function foldName(name: string): string {
  return clean(name)
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}
