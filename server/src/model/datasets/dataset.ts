// The rows of several files as one list, with their inferred type and what went wrong on the way.
import { relative, sep } from 'node:path';
import type { Place } from '../../../../protocol/place';
import type { Notice } from '../../../../protocol/preview';
import type { RowSet } from '../../data/rows/rows';
import { inferType } from '../../expression/types/shape';
import type { Field, Type } from '../../expression/types/type';
import type { Entry } from '../../store/ledger';
import { severityOf } from '../../text/diagnostic';
import type { ProjectPath } from '../../text/paths';
import type { JsonObject } from '../../text/value';
import { countOf, listOf } from '../../text/wording';
import type { Yielder } from '../../text/yielder';
import type { DataCaveat } from '../api/data';
import { placeOf, placeOfRow } from '../api/place';
import { readingFixActions } from '../notices/actions';
import { firstError } from '../notices/no-result';
import { withUnreadableMarked } from './unreadable-cells';

export interface Dataset {
  readonly rows: readonly JsonObject[];
  readonly type: Type;
  /** Its files, or the built-in samples. */
  readonly label: string;
  readonly isBuiltIn: boolean;
  readonly files: readonly RowSet[];
  /** A file has errors, so rows may be missing. */
  readonly hasErrors: boolean;
  readonly notices: readonly Notice[];
  readonly caveats?: readonly DataCaveat[];
  placeOf(index: number): Place | undefined;
}

const maxFilesNamed = 3;

/** `records` are what the files' rows make together, where that is not just the rows. */
export async function datasetOf(
  files: readonly RowSet[],
  project: ProjectPath,
  yielder: Yielder,
  records: readonly Entry[] = files.flatMap(entriesOf),
): Promise<Dataset> {
  const rows = await withUnreadableMarked(
    records.map(({ values }) => values),
    files,
    yielder,
  );
  const nameOf = ({ source }: RowSet): string =>
    relative(project, source.path).replaceAll(sep, '/');
  const names = files.slice(0, maxFilesNamed).map(nameOf);
  if (files.length > names.length) names.push(countOf(files.length - names.length, 'more file'));
  const notices = files.flatMap((file) => diagnosticNotice(file, nameOf(file)) ?? []);
  return {
    rows,
    type: withGuessesMarked(await inferType(rows, yielder), files),
    label: listOf(names, 'and'),
    isBuiltIn: false,
    files,
    hasErrors: notices.some(({ tone }) => tone === 'bad'),
    notices,
    placeOf: (index) => records[index] && placeOfRow(records[index]),
  };
}

export async function builtInDataset(
  rows: readonly JsonObject[],
  noun: string,
  yielder: Yielder,
): Promise<Dataset> {
  const type = await inferType(rows, yielder, 'invented');
  return {
    rows,
    type,
    label: `built-in sample ${noun}s`,
    isBuiltIn: true,
    files: [],
    hasErrors: false,
    notices: [],
    placeOf: () => undefined,
  };
}

export function entriesOf({ source, rows, offsets }: RowSet): Entry[] {
  return rows.map((values, index) => ({ values, source, offset: offsets[index] ?? 0 }));
}

/** The file's most severe problem. */
export function diagnosticNotice(
  { source, diagnostics }: RowSet,
  name: string,
): Notice | undefined {
  const error = firstError(diagnostics);
  const first =
    error ?? diagnostics.find((each) => severityOf(each) === 'warning') ?? diagnostics[0];
  if (!first) return undefined;
  const count = diagnostics.reduce((sum, { omitted = 0 }) => sum + 1 + omitted, 0);
  const text = `${name} has ${countOf(count, 'problem')}${error ? ', so rows may be missing' : ''}. ${first.message}`;
  const actions = readingFixActions(source, first);
  return {
    type: 'notice',
    tone: error ? 'bad' : 'warning',
    text,
    place: placeOf(source, first.span),
    ...(actions.length > 0 && { actions }),
  };
}

function withGuessesMarked(type: Type, files: readonly RowSet[]): Type {
  const columns = files.flatMap((file) => (file.table && file.columns) ?? []);
  const guessed = new Set(columns.filter(({ isGuessed }) => isGuessed).map(({ name }) => name));
  const fields = new Map<string, Field>();
  for (const [name, field] of type.fields ?? []) {
    fields.set(name, guessed.has(name) ? { ...field, origin: 'csv-guess' } : field);
  }
  return { ...type, fields };
}
