import { dirname, relative } from 'node:path';
import { projectFor, useFile } from '../engine/sources';
import { kindOf } from '../ide/api/open';
import type { UsePlan } from '../ide/sources/use';
import { projectFiles } from '../project/discovery';
import { classifier } from '../project/naming';
import type { QueryContext } from '../project/queries';
import { isConfigured, projectOfFolder } from '../project/root';
import { severityOf } from '../text/diagnostic';
import { asFolder, isWithin, type FilePath, type ProjectPath } from '../text/paths';
import { requireFile, requirePath, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  printable,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';
import { editProject } from './write-edits';

export interface UseFlags {
  readonly as: string;
  readonly definition?: string;
  readonly sheet?: string;
  readonly also?: boolean;
  readonly replace?: boolean;
}

const maxProblemsListed = 5;

export async function use(
  terminal: Terminal,
  argument: string,
  flags: UseFlags,
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const { as: kindName, definition } = flags;
  if ((kindName === 'records') !== (definition !== undefined)) {
    throw new CommandError(
      '--definition goes with --as records, which needs it.',
      exitCodes.usageError,
    );
  }
  const { plan, message = '' } = await editProject(terminal, async (queries) =>
    useFile(queries, {
      path,
      project: await projectHere(terminal, queries, path),
      kindName,
      definition,
      sheet: flags.sheet,
      otherUses: flags.also ? 'keep' : 'replace',
      otherFiles: flags.replace ? 'replace' : 'keep',
    }),
  );
  const lines = plan ? await report(terminal, plan) : [];
  terminal.print([message, ...lines].map(printable).join('\n'));
  if (plan) {
    terminal.log(
      printable(
        `To change a column, edit "sources" in ${shownPath(terminal, plan.edit.source.path)}. "rulelens preview" shows how the file is read.`,
      ),
    );
  }
  return exitCodes.fine;
}

/** The working folder, if it has Rulelens files. A file outside it could not feed them. */
async function projectHere(
  terminal: Terminal,
  queries: QueryContext,
  path: FilePath,
): Promise<ProjectPath> {
  const here = await projectOfFolder(queries, asFolder((await requirePath(terminal, '.')).path));
  const classify = await queries.get(classifier, here);
  const isProject = (await queries.get(projectFiles, here)).paths.some(classify);
  const project = await projectFor(queries, path, isProject ? [here] : []);
  if (!isProject || isWithin(here, path) || (await isConfigured(queries, project))) return project;
  const message = `${shownPath(terminal, path)} is outside this project. Copy it into ${relative(terminal.workingFolder, here) || 'this folder'}, or run this in ${dirname(path)}.`;
  throw new CommandError(message, exitCodes.usageError);
}

async function report(
  terminal: Terminal,
  { id, matches, guesses, kept, leftOut, replacedUses, keptFiles }: UsePlan,
): Promise<string[]> {
  // The reader's own guesses are known only now that the file has its entry.
  const read = await withProject(terminal, async (queries) =>
    (await kindOf(queries, id))?.data?.rows(queries, id),
  );
  const section = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? ['', title, ...items.map((item) => `  ${item}`)] : [];
  const warnings =
    read?.diagnostics.filter((each) => ['error', 'warning'].includes(severityOf(each))) ?? [];
  return [
    ...(replacedUses.length > 0 ? ['To use one file in several ways, add --also.'] : []),
    ...(keptFiles.length > 0 ? ['If this file is a newer download, add --replace.'] : []),
    ...section(
      'Matched',
      matches.map(({ column, field, by }) => `${column.header} → ${field.name} (by ${by})`),
    ),
    ...section('Guessed', [...guesses, ...(read?.guesses.map(({ text }) => text) ?? [])]),
    ...section('Kept under their own names', kept),
    ...section(
      'Left out',
      leftOut.map(({ header, reason }) => `${header}: ${reason}`),
    ),
    ...section(
      'Problems',
      warnings.slice(0, maxProblemsListed).map(({ message }) => message),
    ),
  ];
}
