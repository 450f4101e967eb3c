// The keys of JSON rows as columns: listing them, and applying `columns` and aliases to them.
import { basename } from 'node:path';
import { isError, reportSpan } from '../../text/json/path-diagnostic';
import { propertyOf } from '../../text/json/tree';
import { writeBrief, writeText } from '../../text/json/write';
import type { SourceText } from '../../text/source-text';
import type { Span } from '../../text/span';
import {
  getOwn,
  isObject,
  isScalar,
  kindOf,
  memberOf,
  setOwn,
  type JsonObject,
  type JsonValue,
  type ValueKind,
} from '../../text/value';
import { forEachYielding, type Yielder } from '../../text/yielder';
import { readCell, type CellError, type Spelling } from './cells';
import { checkAnswers } from './check-answers';
import { fitsAlias, nameColumns, type NamedColumn } from './column-names';
import { agreed } from './column-stats';
import { rowNode } from './locate';
import { RowBuilder } from './row-builder';
import { RowDiagnostics } from './row-diagnostics';
import { keepRow, leaveOutRow, type ReadColumn, type RowReading, type RowSet } from './rows';
import type { ReadSettings } from './settings';
import { foldWord, WordCounter, wordValues } from './words';

const maxColumns = 500;
const maxDepth = 3;
const maxExamples = 3;

interface Tally {
  filledCount: number;
  readonly examples: string[];
  readonly kinds: Set<ValueKind>;
}

const listed = new WeakMap<RowSet, readonly ReadColumn[]>();

/** The columns of any file. For plain JSON they are found on first use, since that reads every row. */
export async function columnsOf(file: RowSet, yielder: Yielder): Promise<readonly ReadColumn[]> {
  const columns = file.columns ?? listed.get(file) ?? (await listColumns(file, yielder));
  listed.set(file, columns);
  return columns;
}

/** The value under a key, or else at a dotted path. */
export function valueUnder(row: JsonObject, header: string): JsonValue | undefined {
  return (
    getOwn(row, header) ??
    header
      .split('.')
      .reduce<JsonValue | undefined>(
        (value, step) => (Array.isArray(value) ? value[Number(step)] : memberOf(value, step)),
        row,
      )
  );
}

async function listColumns(
  { source, rows }: Pick<RowSet, 'source' | 'rows'>,
  yielder: Yielder,
): Promise<ReadColumn[]> {
  const tallies = new Map<string, Tally>();
  const visit = (object: JsonObject, prefix: string, depth: number): void => {
    for (const key in object) {
      const header = prefix + key;
      const value = object[key] ?? null;
      if (isObject(value) && depth < maxDepth) visit(value, `${header}.`, depth + 1);
      else if (tallies.size < maxColumns || tallies.has(header)) count(tallies, header, value);
    }
  };
  await forEachYielding(rows, yielder, `Listing the keys of ${basename(source.path)}`, (row) =>
    visit(row, '', 1),
  );
  return [...tallies].map(([header, tally]) => describe(header, tally));
}

function count(tallies: Map<string, Tally>, header: string, value: JsonValue): void {
  let tally = tallies.get(header);
  if (!tally) tallies.set(header, (tally = { filledCount: 0, examples: [], kinds: new Set() }));
  if (value === null || value === '') return;
  tally.filledCount++;
  tally.kinds.add(kindOf(value));
  if (tally.examples.length === maxExamples || tally.filledCount > 100) return;
  const text = typeof value === 'string' ? value : writeBrief(value, 60);
  if (!tally.examples.includes(text)) tally.examples.push(text);
}

function describe(header: string, { filledCount, examples, kinds }: Tally): ReadColumn {
  const only = agreed(
    [...kinds].map((kind) => (kind === 'decimal' || kind === 'integer' ? 'number' : kind)),
  );
  const type = only === undefined || only === 'null' ? 'any' : only;
  return { header, name: header, type, isGuessed: true, filledCount, examples };
}

/** Rewrites the rows that have been read, as `columns` and the format's aliases say. */
export async function mapJsonColumns(reading: RowReading): Promise<void> {
  const { source, format, settings, rows, offsets, yielder } = reading;
  const hasAlias = Object.keys(rows[0] ?? {}).some((key) => format.aliases?.has(key));
  const spelled = await booleansInWords(reading);
  if (!hasAlias && spelled.size === 0 && !settings?.columns.size && !settings?.nullValues) return;

  const found = new Map(
    (await listColumns(reading, yielder)).map((column) => [column.header, column]),
  );
  for (const header of settings?.columns.keys() ?? []) {
    if (found.has(header)) continue;
    // An object, or an item of a list.
    const tallies = new Map<string, Tally>();
    for (const row of rows) count(tallies, header, valueUnder(row, header) ?? null);
    const tally = tallies.get(header);
    if (tally?.filledCount) found.set(header, describe(header, tally));
  }
  const columns = nameColumns(reading, [...found.keys()], (header) => header).flatMap((named) => {
    const column = found.get(named.header);
    if (!column || !fitsAlias(named, column.examples)) return [];
    const isChanged =
      named.setting !== undefined ||
      !!named.alias ||
      named.name === '' ||
      spelled.has(named.name) ||
      !!format.consentFields?.has(named.name);
    return {
      ...column,
      ...named,
      isChanged,
      isGuessed: !named.declared,
      type: named.declared ?? column.type,
      values: wordValues(named.setting),
      counter: named.declared === 'boolean' ? new WordCounter() : undefined,
    };
  });
  reading.columns = columns;

  const changed = columns.filter(({ isChanged }) => isChanged);
  const diagnostics = new RowDiagnostics(reading);
  const [oldRows, oldOffsets] = [rows.splice(0), offsets.splice(0)];
  await forEachYielding(oldRows, yielder, `Converting ${basename(source.path)}`, (old, index) => {
    const offset = oldOffsets[index] ?? 0;
    const isNull = (value: JsonValue): boolean =>
      typeof value === 'string' && !!settings?.nullValues?.includes(value);
    let row = Object.fromEntries(Object.entries(old).filter(([, value]) => !isNull(value)));
    for (const { header, alias } of changed) if (!alias) row = without(row, header);
    const builder = new RowBuilder(reading, row);
    for (const column of changed) {
      const given = valueUnder(old, column.header);
      const word = writeText(given ?? '');
      column.counter?.add(word);
      const isEmpty = given === undefined || isNull(given);
      if (column.name === '' || (isEmpty && !column.values?.has(foldWord(word)))) continue;
      builder.put(column, given ?? null, convert(given ?? null, column, settings));
    }
    const errors = builder.diagnostics;
    for (const error of errors) diagnostics.add(error, offset);
    if (errors.some(isError)) leaveOutRow(reading, offset, errors);
    else keepRow(reading, offset, row);
  });
  for (const diagnostic of diagnostics.toArray()) reading.diagnostics.add(diagnostic);
  reading.columns = columns.map((column) => ({ ...column, words: column.counter?.toArray() }));
  checkAnswers(reading, reading.columns, ({ header }) =>
    spanOfKey(source, oldRows, oldOffsets, header),
  );
}

/** The boolean fields of test data in which some row has a word or a number. As text, "no" would be true. */
async function booleansInWords({ format, rows, yielder }: RowReading): Promise<Set<string>> {
  const types = format.isTestData ? [...(format.columnTypes ?? [])] : [];
  const fields = types.flatMap(([name, type]) => (type === 'boolean' ? name : []));
  const found = new Set<string>();
  await forEachYielding(fields.length > 0 ? rows : [], yielder, 'Reading rows', (row) => {
    for (const field of fields) {
      const value = getOwn(row, field) ?? null;
      if (value !== null && typeof value !== 'boolean') found.add(field);
    }
  });
  return found;
}

/** In the first row that has the key. */
function spanOfKey(
  source: SourceText,
  rows: readonly JsonObject[],
  offsets: readonly number[],
  header: string,
): Span {
  const row = rowNode(
    source,
    offsets[rows.findIndex((each) => valueUnder(each, header) !== undefined)] ?? 0,
  );
  return propertyOf(row, header)?.key ?? reportSpan(row);
}

function convert(
  value: JsonValue,
  { declared, setting, alias, values }: NamedColumn & Pick<Spelling, 'values'>,
  settings: ReadSettings | undefined,
): JsonValue | CellError {
  if (!isScalar(value)) return value;
  const cell = String(value ?? '').trim();
  if (!values?.has(foldWord(cell))) {
    if (!declared || declared === 'any' || value === null) return value;
    if (value === '') return declared === 'string' ? value : null;
  }
  return readCell(cell, {
    type: declared ?? 'any',
    values,
    invert: setting?.invert,
    decimalMark: typeof value === 'string' ? settings?.decimal : '.',
    dateOrder: settings?.dateOrder ?? alias?.dateOrder,
    isOrderDeclared: settings?.dateOrder !== undefined,
    separator: setting?.split,
    unit: setting?.unit,
  });
}

/** An object that loses its last key goes too. */
function without(object: JsonObject, header: string): JsonObject {
  const [key = '', ...rest] = Object.hasOwn(object, header) ? [header] : header.split('.');
  const inner = getOwn(object, key);
  if (rest.length > 0 && !isObject(inner)) return object;
  const kept = rest.length > 0 && isObject(inner) ? without(inner, rest.join('.')) : {};
  const copy = { ...object };
  if (Object.keys(kept).length > 0) setOwn(copy, key, kept);
  else Reflect.deleteProperty(copy, key);
  return copy;
}
