// The keys of JSON rows as columns: listing them, and applying `columns` and aliases to them.
import { basename } from 'node:path';
import { isError, type PathDiagnostic } from '../../text/json/path-diagnostic';
import { writeBrief, writeText } from '../../text/json/write';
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
import { CellError, describeCellError, readCell } from './cells';
import { fitsAlias, nameColumns, type NamedColumn } from './column-names';
import { agreed } from './column-stats';
import { RowDiagnostics } from './row-diagnostics';
import { keepRow, leaveOutRow, type ReadColumn, type RowReading, type RowSet } from './rows';
import type { ReadSettings } from './settings';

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
  if (!hasAlias && !settings?.columns.size && !settings?.nullValues) return;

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
    const isChanged = named.setting !== undefined || !!named.alias || named.name === '';
    return {
      ...column,
      ...named,
      isChanged,
      isGuessed: !named.declared,
      type: named.declared ?? column.type,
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
    const errors: PathDiagnostic[] = [];
    for (const column of changed) {
      const given = valueUnder(old, column.header);
      if (column.name === '' || given === undefined || isNull(given)) continue;
      const value = convert(given, column, settings);
      setOwn(row, column.name, value instanceof CellError ? given : value);
      if (value instanceof CellError) {
        errors.push(describeCellError(format, column, writeText(given), value));
      }
    }
    for (const error of errors) diagnostics.add(error, offset);
    if (errors.some(isError)) leaveOutRow(reading, offset, errors);
    else keepRow(reading, offset, row);
  });
  for (const diagnostic of diagnostics.toArray()) reading.diagnostics.add(diagnostic);
}

function convert(
  value: JsonValue,
  { declared, setting, alias }: NamedColumn,
  settings: ReadSettings | undefined,
): JsonValue | CellError {
  if (!declared || declared === 'any' || value === null || !isScalar(value)) return value;
  if (value === '') return declared === 'string' ? value : null;
  return readCell(String(value).trim(), {
    type: declared,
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
