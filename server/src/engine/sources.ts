// Putting a file to use: as data, as the start of a definition, or as an expression.
import { basename, dirname, relative, sep } from 'node:path';
import type { UseChoice } from '../../../protocol/messages';
import { UserError, type CommandResult } from '../ide/api/features';
import { fileKinds } from '../ide/api/open';
import { definitionsByName } from '../ide/definitions/owners';
import { casesPathOf } from '../ide/expressions/model/cases';
import { sourceKindName } from '../ide/expressions/model/source';
import { expressionSupport } from '../ide/expressions/model/support';
import { setInJsonFile } from '../ide/json/edit';
import { changesFor, editEntry, editSource, requireEdit } from '../ide/sources/edit';
import { inferDefinition } from '../ide/sources/infer';
import { matchColumns } from '../ide/sources/match';
import { requireSurvey } from '../ide/sources/survey';
import { describeUse, planUse, type Use, type UsePlan } from '../ide/sources/use';
import { contactAliases } from '../ide/tables/contacts';
import { fileExists, settingsText } from '../project/files';
import { pathInProject } from '../project/globs';
import { classifier, kindNameOf } from '../project/naming';
import type { QueryContext } from '../project/queries';
import { configurationName, isConfigured, projectOf } from '../project/root';
import { sourceOf } from '../project/sources';
import type { Setting } from '../text/diagnostic';
import {
  asProject,
  fileIn,
  folderOf,
  isWithin,
  type FilePath,
  type FolderPath,
  type ProjectPath,
} from '../text/paths';
import { countOf, quoted, withArticle } from '../text/wording';

/** The file's own project if it has a `rulelens.json`, or else the nearest of `homes` that it is in. */
export async function projectFor(
  queries: QueryContext,
  path: FilePath,
  homes: readonly FolderPath[],
): Promise<ProjectPath> {
  const own = await projectOf(queries, path);
  if (await isConfigured(queries, own)) return own;
  const home = homes.find((folder) => isWithin(folder, path));
  return home === undefined ? own : asProject(home);
}

/** `subject` is the file whose preview asked for the data. */
export async function useFile(
  queries: QueryContext,
  use: Use,
  subject?: FilePath,
): Promise<CommandResult & { plan?: UsePlan }> {
  const { path, project, kindName } = use;
  if (subject !== undefined) {
    const wanted = await projectOf(queries, subject);
    if (wanted !== '' && wanted !== project) {
      throw new UserError(
        `${basename(path)} is outside the project. Copy it into ${wanted} first.`,
      );
    }
  }
  if (
    kindName === 'expression' ||
    expressionSupport.in(queries).flavors.some(({ name }) => name === kindName)
  ) {
    return useAsExpression(queries, use);
  }
  const plan = await planUse(queries, use);
  const cases =
    subject && kindName === sourceKindName
      ? casesPathOf(subject, (await queries.get(kindNameOf, subject)) ?? '')
      : undefined;
  const edits = [plan.edit];
  if (cases) {
    const value = relative(dirname(cases), path).replaceAll(sep, '/');
    edits.push(
      requireEdit(
        await setInJsonFile(queries, cases, { path: ['source'], value }),
        basename(cases),
      ),
    );
  }
  return { edits, plan, message: describeUse(use, plan) };
}

async function useAsExpression(
  queries: QueryContext,
  { path, project, kindName }: Use,
): Promise<CommandResult> {
  const { text } = (await queries.get(settingsText, path)).source;
  const { flavors } = expressionSupport.in(queries);
  const { name = kindName } =
    flavors.find((each) => each.name === kindName) ??
    flavors.find((each) => each.claimsText(text)) ??
    {};
  const message = `Using ${basename(path)} as ${withArticle(name)}.`;
  if ((await queries.get(classifier, project))(path) === name) return { message };
  // A name such as `rule (2).json` must not be read as a pattern.
  const value = pathInProject(project, path).replace(/[()[\]{}*?!+@|^$]/g, '\\$&');
  const edit = await setInJsonFile(queries, fileIn(project, configurationName), {
    path: ['files', name, -1],
    value,
  });
  return { edits: [requireEdit(edit)], message };
}

/** The likeliest first: by the file's name, and by how many of its columns are known. */
export async function usesOf(
  queries: QueryContext,
  path: FilePath,
  project: ProjectPath,
): Promise<UseChoice[]> {
  const { columns } = await requireSurvey(queries, path);
  const anchor = fileIn(project, configurationName);
  const definitions = [...(await definitionsByName(queries, anchor)).keys()];
  const choices: (UseChoice & { score: number })[] = [];
  for (const { name, data } of fileKinds.in(queries)) {
    for (const definition of name === 'records' ? definitions : [undefined]) {
      if (!data) continue;
      const { length } = matchColumns(
        columns,
        await data.fields(queries, anchor, definition),
        contactAliases.in(queries),
      );
      choices.push({
        title: definition === undefined ? data.title : `Records of ${definition}`,
        detail: `${data.detail}${length > 0 ? `. ${length} of ${countOf(columns.length, 'column')} match` : ''}`,
        argument: new URLSearchParams({
          as: name,
          ...(definition !== undefined && { definition }),
        }).toString(),
        score: length + (data.nameHint?.test(basename(path)) ? 2 : 0),
      });
    }
  }
  return choices
    .sort((a, b) => b.score - a.score)
    .map(({ title, detail, argument }) => ({ title, detail, argument }));
}

/** Creates the definition beside the file, and lists the file as its records. */
export async function newDefinition(
  queries: QueryContext,
  path: FilePath,
  project: ProjectPath,
  platform: string,
  name: string,
): Promise<CommandResult> {
  const { body, notes, columns } = await inferDefinition(queries, path, platform, name);
  const target = fileIn(folderOf(path), `${name}.definition.json`);
  if (
    (await queries.get(fileExists, target)) ||
    (await definitionsByName(queries, fileIn(project, configurationName))).has(name)
  ) {
    throw new UserError(`The project already has a definition ${quoted(name)}.`);
  }
  const changes: Setting[] = [
    { path: ['kind'], value: 'records' },
    { path: ['definition'], value: name },
    { path: ['columns'], value: columns },
  ];
  return {
    edits: [
      requireEdit(
        await setInJsonFile(queries, target, { path: [], value: body }),
        basename(target),
      ),
      requireEdit(await editEntry(queries, project, pathInProject(project, path), changes)),
    ],
    message: [`Created ${basename(target)}, with ${basename(path)} as its records.`, ...notes].join(
      ' ',
    ),
  };
}

export async function setSource(
  queries: QueryContext,
  path: FilePath,
  choice: URLSearchParams,
): Promise<CommandResult> {
  const changes = changesFor(choice, await queries.get(sourceOf, path));
  return { edits: [requireEdit(await editSource(queries, path, changes))] };
}
