// The one place that decides a column's type and spelling: by `sources`, else its field, else its cells.
import type { DecimalMark } from '../scalars/numbers';
import type { Spelling } from './cells';
import type { NamedColumn } from './column-names';
import { listSeparators, type ColumnStats } from './column-stats';
import { keepsCells, type ColumnType, type RowFormat } from './format';
import type { RowReading } from './rows';
import { wordValues } from './words';

export interface SpellingContext extends Pick<RowReading, 'format' | 'settings'> {
  readonly delimiter: string;
  /** Of every column that may show a spelling. It reads the whole file, so it is asked only when needed. */
  allStats(): Promise<readonly ColumnStats[]>;
}

/** A column departs from the rest of its file only with this many cells of its own. */
const severalCells = 3;

export function mayShowSpelling(declared: ColumnType | undefined): boolean {
  return declared === undefined || ['integer', 'number', 'date', 'datetime'].includes(declared);
}

export async function decideSpelling(
  { declared, setting, alias }: Pick<NamedColumn, 'declared' | 'setting' | 'alias'>,
  stats: ColumnStats,
  file: SpellingContext,
): Promise<Spelling> {
  const { format, settings } = file;
  const isNumeric = stats.type === 'number' || stats.type === 'integer';
  const decimalMark = settings?.decimal ?? (isNumeric ? await markOf(stats, file) : undefined);
  const isDate = declared === 'date' || declared === 'datetime';
  const ownOrder =
    settings?.dateOrder ?? (isDate ? await chosen(stats, ({ orders }) => orders, file) : undefined);
  // A guess must not turn half of a column into problems: "38,40" among points is a list of sizes.
  const oddCount =
    decimalMark === undefined ? 0 : (stats.marks.get(decimalMark === '.' ? ',' : '.') ?? 0);
  const isText = !declared && isNumeric && oddCount * 2 > stats.filledCountAs('number');
  return {
    type: isText ? 'string' : stats.type,
    isGuessed: !declared,
    decimalMark,
    dateOrder: ownOrder ?? alias?.dateOrder,
    isOrderDeclared: settings?.dateOrder !== undefined,
    separator:
      setting?.split ?? (declared === 'list' ? commonestSeparator(stats, format) : undefined),
    unit: setting?.unit,
    mode: format.mode,
    values: wordValues(setting),
    invert: setting?.invert,
  };
}

/** The spelling that the most cells fit alone. Undefined for a tie. */
function majorityOf<Choice>(all: readonly ReadonlyMap<Choice, number>[]): Choice | undefined {
  const totals = new Map<Choice, number>();
  for (const [choice, count] of all.flatMap((votes) => [...votes])) {
    totals.set(choice, (totals.get(choice) ?? 0) + count);
  }
  const [first, second] = [...totals].sort(([, a], [, b]) => b - a);
  return first?.[1] === second?.[1] ? undefined : first?.[0];
}

/** `votesOf` counts a column's cells that fit only one spelling. */
async function chosen<Choice>(
  stats: ColumnStats,
  votesOf: (column: ColumnStats) => ReadonlyMap<Choice, number>,
  file: SpellingContext,
): Promise<Choice | undefined> {
  const votes = votesOf(stats);
  const own = majorityOf([votes]);
  if (own !== undefined && (votes.get(own) ?? 0) >= severalCells) return own;
  if (votes.size === 0 && stats.ambiguousCell === undefined) return undefined;
  return majorityOf((await file.allStats()).map(votesOf)) ?? own;
}

async function markOf(stats: ColumnStats, file: SpellingContext): Promise<DecimalMark | undefined> {
  const votesOf = (column: ColumnStats): ReadonlyMap<DecimalMark, number> => {
    if (column === stats || column.declared) return column.marks;
    // An undeclared "38,40" may be a list of sizes. Semicolons between cells make a decimal likelier.
    const counts = (mark: DecimalMark): boolean =>
      column.type === 'number' && (mark === '.' || file.delimiter === ';');
    return new Map([...column.marks].filter(([mark]) => counts(mark)));
  };
  const mark = await chosen(stats, votesOf, file);
  if (mark !== undefined || stats.ambiguousCell === undefined) return mark;
  // A program that writes commas between cells writes points, unless it has quoted a number.
  const hasComma = (await file.allStats()).some(
    (column) => column.type === 'number' && column.marks.has(','),
  );
  return file.delimiter === ',' && !stats.hasComma && !hasComma ? '.' : undefined;
}

function commonestSeparator(
  { separatorCounts }: ColumnStats,
  { mode }: RowFormat,
): string | undefined {
  return keepsCells(mode)
    ? ','
    : listSeparators[separatorCounts.indexOf(Math.max(...separatorCounts))];
}
