// What a new version of a definition means for the platform, and for the records that it has.
import { basename } from 'node:path';
import type { Step } from '../../../../protocol/preview';
import { writeBrief } from '../../text/json/write';
import { asDefinition } from '../../text/paths';
import { areEqual, type JsonValue } from '../../text/value';
import { countOf, listOf } from '../../text/wording';
import type { Yielder } from '../../text/yielder';
import type { Change, Versions } from '../api/change';
import type { File } from '../api/file-kind';
import { openFile } from '../api/open';
import { configured } from '../api/severity';
import { maxRowsListed, withRest } from '../diff/listing';
import { diffOutcomes } from '../diff/outcomes';
import { jsonValue } from '../json/json-file';
import type { NoResult } from '../preview/no-result';
import type { Dialect } from './dialect';
import { dialectOf, noResultForSyntax } from './files';
import { definitionAt } from './model';
import { declaredFields, type Definition } from './record-shape';
import { loadInto, recordFiles, storageOf, storedTable } from './storage';

interface Side extends File {
  readonly noResult?: undefined;
  readonly definition: Definition;
  readonly dialect: Dialect | undefined;
  readonly body: JsonValue;
}

export async function diffDefinition(versions: Versions): Promise<Change | undefined> {
  const change = await diffOutcomes<Side>(versions, sideOf, async (before, after) => {
    if (before && after) return changeBetween(before, after, versions.yielder);
    if (after) {
      return { summary: `It has ${countOf(declaredFields(after.definition).length, 'field')}.` };
    }
    const stored = before && (await before.queries.get(storedTable, before.definition.table));
    const records = countOf(stored?.table.size ?? 0, 'stored record');
    return {
      summary: `It had ${records}.`,
      breaking: [`Deleting the definition deletes its ${records}.`],
    };
  });
  // Otherwise a typo would get a breaking change past a check in CI.
  const isUnreadable =
    versions.after && (versions.after.error ?? (await sideOf(versions.after)).noResult);
  return change && isUnreadable
    ? { ...change, breaking: ['The definition cannot be read.'] }
    : change;
}

async function sideOf({ queries, source }: File): Promise<Side | NoResult> {
  const path = asDefinition(source.path);
  return (
    (await noResultForSyntax(queries, path)) ?? {
      queries,
      source,
      definition: await queries.get(definitionAt, path),
      dialect: await dialectOf(queries, path),
      body: await queries.get(jsonValue, path),
    }
  );
}

async function changeBetween(
  before: Side,
  after: Side,
  yielder: Yielder,
): Promise<Change | undefined> {
  if (areEqual(before.body, after.body)) return undefined;
  if (before.dialect !== after.dialect) {
    return {
      summary: 'It is now for another platform.',
      breaking: ['The records must be sent again to the other platform.'],
    };
  }
  const migration = await after.dialect?.migration?.(before, after);
  const rejected = await rejectedRecords(before, after, yielder);
  const rejections =
    rejected.length > 0
      ? `${countOf(rejected.length, 'stored record')} would now be rejected`
      : undefined;
  if (migration && !migration.advice && !rejections) return undefined;
  const { steps, sentence } = fieldChanges(before.definition, after.definition);
  return {
    summary: `${[sentence, migration?.advice, rejections, await errorsIn(after)].filter(Boolean).join('; ')}.`,
    details: withRest(steps.slice(0, maxRowsListed), steps.length),
    rows: withRest(
      rejected.slice(0, maxRowsListed).map((describe) => describe()),
      rejected.length,
    ),
    breaking: [...(migration?.breaking ?? []), ...(rejections ? [`${rejections}.`] : [])],
    request: migration?.request,
    json: migration?.json,
  };
}

async function errorsIn({ queries, source }: File): Promise<string | undefined> {
  const file = await openFile(queries, source.path);
  const diagnostics = file ? await configured(file, await file.kind.check(file)) : [];
  const { length } = diagnostics.filter(({ severity }) => severity === 'error');
  return length > 0
    ? `it has ${countOf(length, 'error')}, which "rulelens check" shows`
    : undefined;
}

function fieldChanges(before: Definition, after: Definition): { steps: Step[]; sentence: string } {
  const fieldsOf = (definition: Definition): Map<string, string> =>
    new Map(
      declaredFields(definition).map(({ name, type, isRequired, isKey, options }) => [
        name,
        [
          type,
          isRequired && 'required',
          isKey && 'key',
          options && `one of ${writeBrief([...options], 60)}`,
        ]
          .filter(Boolean)
          .join(', '),
      ]),
    );
  const [was, is] = [fieldsOf(before), fieldsOf(after)];
  const groups = Object.entries<Step[]>({
    adds: [...is].flatMap(([name, kind]) =>
      was.has(name) ? [] : { mark: '+', tone: 'good', text: `${name} (${kind})` },
    ),
    removes: [...was].flatMap(([name, kind]) =>
      is.has(name) ? [] : { mark: '−', tone: 'bad', text: `${name} (${kind})` },
    ),
    changes: [...is].flatMap(([name, kind]) =>
      (was.get(name) ?? kind) === kind
        ? []
        : { mark: '~', tone: 'warning', text: `${name}: ${was.get(name) ?? ''} → ${kind}` },
    ),
  }).filter(([, steps]) => steps.length > 0);
  const parts = groups.map(([verb, steps]) => `${verb} ${countOf(steps.length, 'field')}`);
  return {
    steps: groups.flatMap(([, steps]) => steps),
    sentence: `It ${listOf(parts, 'and') || 'has other settings'}`,
  };
}

/** The platform has the records of the earlier revision, whatever the commit does to their files. */
async function rejectedRecords(
  before: Side,
  after: Side,
  yielder: Yielder,
): Promise<(() => Step)[]> {
  const { table } = await before.queries.get(storedTable, before.definition.table);
  const storage = await after.queries.get(storageOf, after.definition.table);
  const { files } = await loadInto(
    storage,
    await recordFiles(before.queries, before.definition.table),
    { aborts: false },
    yielder,
  );
  const reasons = new Map<string, Map<number, string>>(
    files.map(({ file, rejected }) => [
      file.source.path,
      new Map(rejected.map(({ offset, errors }) => [offset, errors[0] ?? ''])),
    ]),
  );
  return table.rows().flatMap(({ source, offset }) => {
    const reason = reasons.get(source.path)?.get(offset);
    const describe = (): Step => ({
      mark: '✗',
      tone: 'bad',
      text: `${basename(source.path)}, ${source.describeLine(offset)}: ${reason ?? ''}`,
    });
    return reason === undefined ? [] : describe;
  });
}
