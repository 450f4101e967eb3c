// Changes a file's entry under `sources`.
import {
  columnSettingToJson,
  type ColumnSetting,
  type ReadSettings,
} from '../../data/rows/settings';
import { pathInProject } from '../../project/globs';
import { kindNameOf } from '../../project/naming';
import type { QueryContext } from '../../project/queries';
import { configurationName, projectOf } from '../../project/root';
import { sourceKeyIn } from '../../project/sources';
import type { Setting } from '../../text/diagnostic';
import { fileIn, type FilePath, type ProjectPath } from '../../text/paths';
import type { JsonObject } from '../../text/value';
import { quoted } from '../../text/wording';
import { UserError, type FileEdit } from '../api/features';
import { definitionAt } from '../definitions/model';
import { ownerOf } from '../definitions/owners';
import { setInJsonFile } from '../json/edit';

/** The paths of `changes` start in the entry. A file that has none gets one for its present kind. */
export async function editSource(
  queries: QueryContext,
  path: FilePath,
  changes: readonly Setting[],
): Promise<FileEdit | undefined> {
  const project = await projectOf(queries, path);
  const name = pathInProject(project, path);
  const key = (await queries.get(sourceKeyIn, project))(name);
  const kind = (await queries.get(kindNameOf, path)) ?? 'source';
  const owner = kind === 'records' ? await queries.get(ownerOf, path) : undefined;
  const entry: JsonObject = {
    kind,
    ...(owner && { definition: (await queries.get(definitionAt, owner)).name }),
  };
  return editEntry(queries, project, key ?? name, [
    ...(key === undefined ? [{ path: [], value: entry }] : []),
    ...changes,
  ]);
}

export function editEntry(
  queries: QueryContext,
  project: ProjectPath,
  key: string,
  changes: readonly Setting[],
): Promise<FileEdit | undefined> {
  return setInJsonFile(
    queries,
    fileIn(project, configurationName),
    ...changes.map(({ path, value }) => ({ path: ['sources', key, ...path], value })),
  );
}

export function requireEdit(edit: FileEdit | undefined, fileName = configurationName): FileEdit {
  if (!edit) throw new UserError(`Fix the errors in ${fileName} first.`);
  return edit;
}

/** What a choice from a list in the preview changes in the file's entry. */
export function changesFor(choice: URLSearchParams, settings: ReadSettings | undefined): Setting[] {
  const [key, header, value] = [
    choice.get('setting') ?? '',
    choice.get('column'),
    choice.get('value') ?? '',
  ];
  if (header === null) {
    if (
      !['sheet', 'encoding', 'delimiter', 'headerRow', 'decimal', 'dateOrder', 'rowsAt'].includes(
        key,
      )
    ) {
      throw new UserError(`There is no setting ${quoted(key)}.`);
    }
    const typed =
      key === 'headerRow' ? Number(value) : value.replace(/^\.$/, key === 'rowsAt' ? '' : '.');
    return [{ path: [key], value: value === '' ? undefined : typed }];
  }
  const set = (name: string, setting: ColumnSetting | null): Setting => {
    const isEmpty = setting !== null && Object.values(setting).every((each) => each === undefined);
    return { path: ['columns', name], value: isEmpty ? undefined : columnSettingToJson(setting) };
  };
  const old = settings?.columns.get(header);
  if (key === 'type') {
    const [name = '', text] = value.split(/=(.*)/s);
    return [
      set(header, {
        field: old?.field,
        ...(['type', 'split', 'unit'].includes(name) && { [name]: text }),
      }),
    ];
  }
  if (value === '') return [set(header, null)];
  // A field has one column, so the one that had it is left out.
  const rivals = [...(settings?.columns ?? [])].filter(
    ([name, setting]) => name !== header && setting?.field === value,
  );
  return [...rivals.map(([name]) => set(name, null)), set(header, { ...old, field: value })];
}
