// Settles each column's type and spelling, from all of its cells and from the rest of the file.
import { basename } from 'node:path';
import { writeLine } from '../../text/json/write';
import type { JsonValue } from '../../text/value';
import { listOf } from '../../text/wording';
import { forEachYielding } from '../../text/yielder';
import type { DecimalMark } from '../scalars/numbers';
import { CellError, readCell, type Spelling } from './cells';
import { fitsAlias, headerSpeller, nameColumns, type NamedColumn } from './column-names';
import { agreed, ColumnStats, listSeparators } from './column-stats';
import { mayTellConsent } from './consent-headers';
import type { ColumnType, RowFormat } from './format';
import type { TableRecord } from './records';
import type { Guess, ReadColumn, RowReading } from './rows';
import type { ReadSettings } from './settings';
import { foldWord, WordCounter, wordValues } from './words';

export interface Column extends ReadColumn, Omit<Spelling, 'isGuessed'> {
  readonly index: number;
  /** The cells that mean no value. */
  readonly nullCounts: ReadonlyMap<string, number>;
  /** What its type and spelling rest on, in sentences that follow its header. */
  readonly guesses: readonly Omit<Guess, 'offset'>[];
}

type Surveyed = NamedColumn & { readonly stats: ColumnStats };

const typeWords: Partial<Record<ColumnType, string>> = {
  boolean: 'true and false',
  number: 'numbers',
  any: 'JSON',
};
const orderWords = { dmy: 'day', mdy: 'month', ymd: 'year' };

export async function readColumns(
  reading: RowReading,
  headers: readonly string[],
  body: readonly TableRecord[],
  delimiter: string,
): Promise<Column[]> {
  const { source, format, settings, yielder } = reading;
  const nullValues = format.isExact ? [] : settings?.nullValues;
  const surveyed = nameColumns(reading, headers, headerSpeller(format)).map((column) => ({
    ...column,
    stats: new ColumnStats(column.declared, nullValues),
    values: wordValues(column.setting),
    counter: countsWords(format, column) ? new WordCounter() : undefined,
  }));
  const title = `Finding the types in ${basename(source.path)}`;
  await forEachYielding(body, yielder, title, (record) => {
    const cells = record.cells();
    for (const { index, stats, values, counter } of surveyed) {
      const cell = cells[index]?.trim() ?? '';
      counter?.add(cell);
      if (!cell) continue;
      if (values?.has(foldWord(cell))) stats.addExplained(cell);
      else stats.add(cell, record.types?.[index]);
    }
  });

  const markFor = fallbackMark(surveyed, delimiter);
  const fileOrder = agreed(surveyed.flatMap(({ stats }) => [...stats.orders]));
  const spelled = surveyed
    .filter((column) => fitsAlias(column, column.stats.examples))
    .map((column) => {
      const { declared, setting, alias, stats, values } = column;
      const spelling: Spelling = {
        type: stats.type,
        decimalMark: settings?.decimal ?? agreed(stats.marks) ?? markFor(stats),
        dateOrder: settings?.dateOrder ?? agreed(stats.orders) ?? fileOrder ?? alias?.dateOrder,
        isOrderDeclared: settings?.dateOrder !== undefined,
        separator:
          setting?.split ?? (declared === 'list' ? commonestSeparator(stats, format) : undefined),
        unit: setting?.unit,
        isExact: format.isExact,
        values,
        invert: setting?.invert,
      };
      return { ...column, spelling };
    });
  const clashes = await findClashes(spelled, body, reading);
  return spelled.map((each): Column => {
    const { index, header, name, declared, setting, stats, counter, spelling } = each;
    const clash = clashes.get(index);
    const type = clash ? 'string' : stats.type;
    const hasOwnTypes = body[0]?.types !== undefined;
    return {
      ...spelling,
      type,
      index,
      header,
      name,
      setting,
      isGuessed: !declared,
      filledCount: stats.filledCountAs(type),
      examples: stats.examples,
      words: counter?.toArray(),
      wholeDecimal: type === 'number' && !setting?.unit ? stats.wholeDecimal : undefined,
      nullCounts: stats.nullCountsAs(type),
      guesses:
        name === ''
          ? []
          : [
              ...(declared || hasOwnTypes ? [] : typeGuess(name, type, clash)),
              ...spellingGuess(each, { ...spelling, type }, settings),
            ],
    };
  });
}

function countsWords({ consentFields }: RowFormat, { declared, header }: NamedColumn): boolean {
  return declared ? declared === 'boolean' : !!consentFields?.size && mayTellConsent(header);
}

/** For a column that does not show its own decimal mark. */
function fallbackMark(
  columns: readonly Surveyed[],
  delimiter: string,
): (stats: ColumnStats) => DecimalMark | undefined {
  const markIn = (some: readonly Surveyed[]): DecimalMark | undefined =>
    agreed(some.map(({ stats }) => (stats.type === 'string' ? undefined : agreed(stats.marks))));
  const shown = markIn(columns);
  // An undeclared "38,40" may be a list of sizes. Semicolons between cells make a decimal likelier.
  if (shown === ',' && delimiter !== ';') {
    const inDeclared = markIn(columns.filter(({ declared }) => declared));
    return () => inDeclared;
  }
  // A program that writes commas between cells writes points, unless it has quoted a `1,234`.
  return ({ hasComma }) => shown ?? (delimiter === ',' && !hasComma ? '.' : undefined);
}

function commonestSeparator(
  { separatorCounts }: ColumnStats,
  { isExact }: RowFormat,
): string | undefined {
  if (isExact) return ',';
  return listSeparators[separatorCounts.indexOf(Math.max(...separatorCounts))];
}

/** By column: two different cells that would be the same number, as the codes `90.750` and `90.75` would. */
async function findClashes(
  columns: readonly (Surveyed & { readonly spelling: Spelling })[],
  body: readonly TableRecord[],
  { yielder }: RowReading,
): Promise<Map<number, string[]>> {
  const suspects = columns
    .filter(({ name, declared }) => name !== '' && !declared)
    .filter(({ spelling, stats }) => spelling.type === 'number' && stats.hasFormattedNumber)
    .map(({ index, spelling }) => ({ index, spelling, seen: new Map<JsonValue, string>() }));
  const clashes = new Map<number, string[]>();
  await forEachYielding(suspects.length > 0 ? body : [], yielder, 'Comparing numbers', (record) => {
    const cells = record.cells();
    for (const { index, spelling, seen } of suspects) {
      const cell = cells[index]?.trim();
      if (!cell || clashes.has(index)) continue;
      const value = readCell(cell, spelling);
      if (value instanceof CellError) continue;
      const earlier = seen.get(value);
      if (earlier === undefined) seen.set(value, cell);
      else if (earlier !== cell) clashes.set(index, [earlier, cell]);
    }
  });
  return clashes;
}

function typeGuess(
  field: string,
  type: ColumnType,
  clash: string[] | undefined,
): Column['guesses'] {
  if (clash) {
    return [
      { field, text: `is read as text, because ${listOf(clash, 'and')} would be the same number.` },
    ];
  }
  const words = typeWords[type];
  return words === undefined ? [] : [{ field, text: `is read as ${words}.` }];
}

function spellingGuess(
  { name, declared, setting, stats: { ambiguousCell } }: Surveyed,
  spelling: Spelling,
  settings: ReadSettings | undefined,
): Column['guesses'] {
  const { type, separator, dateOrder, decimalMark } = spelling;
  if (type === 'list' && separator !== ',' && !setting?.split) {
    return [{ field: name, text: `is split into a list at each "${separator ?? ''}".` }];
  }
  const value = ambiguousCell === undefined ? undefined : readCell(ambiguousCell, spelling);
  if (value === undefined || value instanceof CellError || type === 'string') return [];
  const isDate = type === 'date' || type === 'datetime';
  if (isDate ? settings?.dateOrder : settings?.decimal) return [];
  const how =
    isDate && dateOrder
      ? `the ${orderWords[dateOrder]} first`
      : `"${decimalMark ?? ''}" as its decimal mark`;
  const text = `is read with ${how}, so ${ambiguousCell ?? ''} is ${writeLine(value)}.`;
  return [{ field: declared ? undefined : name, text }];
}
