// "Use this file": the entry under `sources` that makes an export readable as it is.
import { basename } from 'node:path';
import { foldName } from '../../data/rows/format';
import { columnSettingToJson, type ColumnSetting } from '../../data/rows/settings';
import { configuration } from '../../project/configuration';
import { pathInProject } from '../../project/globs';
import type { QueryContext } from '../../project/queries';
import { configurationName } from '../../project/root';
import { sourceOf } from '../../project/sources';
import type { Setting } from '../../text/diagnostic';
import { fileIn, type FilePath, type ProjectPath } from '../../text/paths';
import type { JsonObject } from '../../text/value';
import { countOf, listOf, quoted } from '../../text/wording';
import type { TargetField } from '../api/data';
import { UserError, type FileEdit } from '../api/features';
import { fileKinds } from '../api/open';
import { definitionsByName } from '../definitions/owners';
import { contactAliases } from '../tables/contacts';
import { editEntry, requireEdit } from './edit';
import { isSecretHeader } from './known-headers';
import { matchColumns, type Match } from './match';
import { requireSurvey, type SurveyedColumn } from './survey';

export interface Use {
  readonly path: FilePath;
  /** Where `rulelens.json` is, or is to be created. */
  readonly project: ProjectPath;
  readonly kindName: string;
  readonly definition?: string;
}

export interface UsePlan {
  readonly edit: FileEdit;
  readonly matches: readonly Match[];
  /** Sentences. */
  readonly guesses: readonly string[];
  /** Headers. Those that are kept can still be read under their own names. */
  readonly kept: readonly string[];
  readonly leftOut: readonly string[];
  /** Fields that matter and have no column. */
  readonly missing: readonly string[];
}

export async function planUse(
  queries: QueryContext,
  { path, project, kindName, definition }: Use,
): Promise<UsePlan> {
  const data = fileKinds.in(queries).find(({ name }) => name === kindName)?.data;
  if (!data) throw new UserError(`A file cannot be used as ${quoted(kindName)}.`);
  const anchor = fileIn(project, configurationName);
  if (kindName === 'records') await requireDefinition(queries, anchor, definition);
  const { columns } = await requireSurvey(queries, path);
  const fields = await data.fields(queries, anchor, definition);

  // What the user has set for this kind stays as it is.
  const existing = await queries.get(sourceOf, path);
  const isSameUse = existing?.kind === kindName && existing.definition === definition;
  const own = isSameUse ? existing.columns : new Map<string, ColumnSetting | null>();
  const open = columns.filter(({ header }) => !own.has(header));
  const taken = new Set([...own].map(([header, setting]) => setting && (setting.field ?? header)));
  const matches = matchColumns(
    open,
    fields.filter(({ name }) => !taken.has(name)),
    contactAliases.in(queries),
  );

  const settings = new Map<string, ColumnSetting | null>();
  const guesses: string[] = [];
  for (const match of matches) {
    const { setting, guess } = settingFor(match, columns);
    const { header } = match.column;
    if (header !== setting.field || guess) settings.set(header, setting);
    guesses.push(...(guess ? [`${quoted(header)} ${guess}`] : []), ...repeatedIds(match));
  }
  const unmatched = open
    .filter((column) => !matches.some((match) => match.column === column))
    .map(({ header }) => header);
  // Under its own name, a column such as "Country" would be read as the field that it does not fit.
  const isField = (header: string): boolean => fields.some(({ name }) => name === foldName(header));
  const isOwnField = (header: string): boolean =>
    /^\w+__\w|^\w+\.(?:add|remove|\d+\.|language\.|shop_id\.|by$|value$)/.test(header);
  const leftOut = unmatched.filter(
    (header) => !isOwnField(header) && (data.isSent ?? (isField(header) || isSecretHeader(header))),
  );
  for (const header of leftOut) settings.set(header, null);

  const key = pathInProject(project, path);
  const json = Object.fromEntries(
    columns.flatMap(({ header }) => {
      const setting = own.has(header) ? own.get(header) : settings.get(header);
      return setting === undefined ? [] : [[header, columnSettingToJson(setting)] as const];
    }),
  );
  const hasKey = (await queries.get(configuration, project)).sources.has(key);
  const entry: JsonObject = {
    kind: kindName,
    ...(definition !== undefined && { definition }),
    ...(Object.keys(json).length > 0 && { columns: json }),
  };
  const changes: Setting[] = !hasKey
    ? [{ path: [], value: entry }]
    : [
        ...(isSameUse
          ? []
          : ['kind', 'definition', 'columns'].map((name) => ({
              path: [name],
              value: entry[name],
            }))),
        ...(isSameUse
          ? [...settings.keys()].map((header) => ({
              path: ['columns', header],
              value: json[header],
            }))
          : []),
      ];
  const isWanted = ({ name, isRequired, meanings }: TargetField): boolean =>
    !taken.has(name) &&
    (isRequired ??
      !!meanings?.some((meaning) => meaning === 'emailConsent' || meaning === 'price'));
  return {
    edit: requireEdit(await editEntry(queries, project, key, changes)),
    matches,
    guesses,
    kept: unmatched.filter((header) => !leftOut.includes(header)),
    leftOut,
    missing: fields
      .filter((field) => isWanted(field) && !matches.some((match) => match.field === field))
      .map(({ name }) => name),
  };
}

/** "Using shop.csv as products: 6 columns matched, 3 left out." */
export function describeUse(
  { path, kindName, definition }: Use,
  { matches, kept, leftOut, missing }: UsePlan,
): string {
  const counts = [
    `${countOf(matches.length, 'column')} matched`,
    ...(kept.length > 0 ? [`${kept.length} kept under their own names`] : []),
    ...(leftOut.length > 0 ? [`${leftOut.length} left out`] : []),
  ];
  const lacks = missing.length > 0 ? ` No column is known to be ${listOf(missing, 'or')}.` : '';
  return `Using ${basename(path)} as ${definition === undefined ? kindName : `the records of ${definition}`}: ${counts.join(', ')}.${lacks}`;
}

async function requireDefinition(
  queries: QueryContext,
  path: FilePath,
  name: string | undefined,
): Promise<void> {
  const names = [...(await definitionsByName(queries, path)).keys()];
  if (name !== undefined && names.includes(name)) return;
  const choices =
    names.length > 0 ? `The project has ${listOf(names, 'and')}.` : 'The project has none yet.';
  throw new UserError(
    `${name === undefined ? 'Records need a definition.' : `There is no definition ${quoted(name)}.`} ${choices}`,
  );
}

function settingFor(
  { column, field }: Match,
  all: readonly SurveyedColumn[],
): { setting: ColumnSetting; guess?: string } {
  const setting = { field: field.name };
  const filled = column.cells.filter(Boolean);
  if (field.type === 'money') {
    // A file with the platform's own id column is one of its imports, and so in cents already.
    const isInCents =
      all.some(({ header }) => header === 'external_id') &&
      filled.every((cell) => /^-?\d+$/.test(cell));
    return isInCents
      ? { setting }
      : {
          setting: { ...setting, unit: 'major' },
          guess: 'is in whole currency units, and is converted to cents.',
        };
  }
  if (field.meanings?.includes('image') && filled.some((cell) => /,\s*https?:/.test(cell))) {
    return {
      setting: { ...setting, type: 'string', split: ',' },
      guess: 'has several addresses in some cells. The first is used.',
    };
  }
  const has = (pattern: RegExp): boolean => filled.some((cell) => pattern.test(cell));
  if (field.type !== 'string_or_list') return { setting };
  if (has(/\n/)) {
    return {
      setting: { ...setting, split: '\n' },
      guess: 'is a list, with one item on each line.',
    };
  }
  return /ies\b/i.test(column.header) && has(/^[^[].*,/)
    ? { setting: { ...setting, split: ',' }, guess: 'is a list, with commas between its items.' }
    : { setting };
}

function repeatedIds({ column: { header, cells }, field }: Match): string[] {
  const filled = cells.filter(Boolean);
  if (!field.isIdentifier || new Set(filled).size === filled.length) return [];
  return [
    `${quoted(header)} is the id, and some rows share one. Each later row updates the earlier one.`,
  ];
}
