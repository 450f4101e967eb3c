// Finds a table's header, and settles each column's name and type.
import { guessColumnType } from './cells';
import { decimalMarkOf, type DecimalMark } from './numbers';
import type { TableRecord } from './records';
import type { ColumnType, RowReading } from './rows';

export interface Column {
  /** Empty when the header has none. */
  readonly name: string;
  readonly type: ColumnType;
  readonly isGuessed: boolean;
  readonly hasValues: boolean;
  readonly decimalMark?: DecimalMark;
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
  return Math.max(
    0,
    top.findIndex((cells) => cells.length > 1),
  );
}

export async function readColumns(
  { format: { columnTypes, typeOfColumn }, pace }: RowReading,
  header: TableRecord,
  body: readonly TableRecord[],
  delimiter: string,
): Promise<Column[]> {
  const knownNames = new Map(
    [...(columnTypes?.keys() ?? [])].map((name) => [foldName(name), name]),
  );
  const columns: Column[] = [];
  for (const [index, typed] of header.cells.map(clean).entries()) {
    const name = columnTypes?.has(typed) ? typed : (knownNames.get(foldName(typed)) ?? typed);
    const cells = body.map((record) => record.cells[index]?.trim() ?? '').filter(Boolean);
    const declared = typeOfColumn?.(name) ?? columnTypes?.get(name);
    const type = declared ?? guessColumnType(cells);
    const decimalMark = type === 'number' || type === 'integer' ? decimalMarkOf(cells) : undefined;
    columns.push({ name, type, isGuessed: !declared, hasValues: cells.length > 0, decimalMark });
    if (pace.isDue()) await pace.pause();
  }

  // A column that does not show its mark takes the file's. Failing that, a program that writes
  // commas between cells writes decimal points, unless it has quoted a `1,234`.
  const shown = new Set(columns.flatMap(({ decimalMark }) => decimalMark ?? []));
  const [fileMark] = shown.size === 1 ? shown : [];
  return columns.map((column, index) => {
    const isPlain = (): boolean =>
      delimiter === ',' && !body.some(({ cells }) => cells[index]?.includes(','));
    return {
      ...column,
      decimalMark: column.decimalMark ?? fileMark ?? (isPlain() ? '.' : undefined),
    };
  });
}

export function clean(cell: string): string {
  return cell.trim().normalize();
}

/** "First Name" is the column `first_name`. */
export function foldName(name: string): string {
  return clean(name)
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}
