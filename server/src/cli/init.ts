import { existsSync, lstatSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { withCleanup } from '../disk/cleanup';
import { causeOf, codeOf } from '../disk/errors';
import { nodeDisk } from '../disk/node-disk';
import { starterProject } from '../engine/starters';
import type { FileEdit } from '../ide/api/features';
import type { ProjectFile } from '../ide/starters/starter';
import { filesOfKind } from '../project/discovery';
import { asProject, fileIn, type ProjectPath } from '../text/paths';
import { SourceText } from '../text/source-text';
import { spanAt } from '../text/span';
import {
  CommandError,
  exitCodes,
  printable,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';
import { editProject } from './write-edits';

export async function init(terminal: Terminal, argument: string): Promise<ExitCode> {
  const folder = asProject(resolve(terminal.workingFolder, argument));
  const files = await starterProject(terminal.engine);
  const { lines } = await inFolder(folder, argument, () =>
    editProject(terminal, () => planProject(terminal, folder, files)),
  );
  for (const line of lines) terminal.print(printable(line));
  terminal.log(
    printable(
      `Open the folder in your editor, or run: rulelens preview ${shownPath(terminal, fileIn(folder, 'vip.filter.json'))}`,
    ),
  );
  return exitCodes.fine;
}

async function planProject(
  terminal: Terminal,
  folder: ProjectPath,
  files: readonly ProjectFile[],
): Promise<{ edits: FileEdit[]; lines: string[] }> {
  const edits = new Map<string, FileEdit>();
  const lines: string[] = [];
  // The planned files count as unsaved documents, since rulelens.json decides what the project has.
  const workspace = terminal.engine.createWorkspace(nodeDisk);
  const hasKind = async (kindName: string): Promise<boolean> =>
    (await workspace.ask((queries) => queries.get(filesOfKind(kindName), folder))).paths.length > 0;
  for (const { name, text, onlyWith, unlessKind } of files) {
    if (onlyWith !== undefined && !edits.has(onlyWith)) continue;
    if (unlessKind !== undefined && (await hasKind(unlessKind))) continue;
    const path = fileIn(folder, name);
    const isNew = !lstatSync(path, { throwIfNoEntry: false });
    lines.push(`${isNew ? 'Wrote' : 'Kept your'} ${shownPath(terminal, path)}`);
    if (!isNew) continue;
    edits.set(name, {
      source: new SourceText(path, ''),
      isNew,
      edits: [{ span: spanAt(0), text }],
    });
    workspace.setDocument(path, { text, hasUnsavedText: true, isMarkedExpression: false });
  }
  return { edits: [...edits.values()], lines };
}

/** Creates the folder for `work`, and removes the folders that it created if they stay empty. */
function inFolder<T>(folder: string, argument: string, work: () => Promise<T>): Promise<T> {
  const missing = missingFolders(folder);
  const removeEmpty = (): void => {
    for (const path of missing) if (existsSync(path)) rmdirSync(path);
  };
  return withCleanup(removeEmpty, () => {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new CommandError(
        `Cannot write in ${argument}: ${causeOf(error)}.`,
        codeOf(error) === 'ENOSPC' ? exitCodes.failed : exitCodes.usageError,
      );
    }
    return work();
  });
}

/** The folder and its parents, as far as they do not exist, deepest first. */
function missingFolders(path: string): string[] {
  return existsSync(path) || dirname(path) === path ? [] : [path, ...missingFolders(dirname(path))];
}
