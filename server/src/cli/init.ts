import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { causeOf } from '../disk/node-disk';
import { starterProject } from '../engine/starters';
import type { ProjectFile } from '../ide/starters/starter';
import { filesOfKind } from '../project/discovery';
import { asProject, fileIn, type ProjectPath } from '../text/paths';
import { messageOf } from '../text/wording';
import { withProject } from './paths';
import {
  CommandError,
  exitCodes,
  printable,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';

export async function init(terminal: Terminal, argument: string): Promise<ExitCode> {
  const folder = asProject(resolve(terminal.workingFolder, argument));
  const written = new Set<string>();
  try {
    await mkdir(folder, { recursive: true });
    for (const file of await starterProject(terminal.engine)) {
      if (!(await isWanted(terminal, file, folder, written))) continue;
      const path = fileIn(folder, file.name);
      const isNew = await createFile(path, file.text);
      if (isNew) written.add(file.name);
      terminal.print(printable(`${isNew ? 'Wrote' : 'Kept your'} ${shownPath(terminal, path)}`));
    }
  } catch (error) {
    throw new CommandError(`Cannot write in ${argument}: ${causeOf(error)}.`, exitCodes.usageError);
  }
  terminal.log(
    printable(
      `Open the folder in your editor, or run: rulelens preview ${shownPath(terminal, fileIn(folder, 'vip.filter.json'))}`,
    ),
  );
  return exitCodes.fine;
}

async function isWanted(
  terminal: Terminal,
  { onlyWith, unlessKind }: ProjectFile,
  folder: ProjectPath,
  written: ReadonlySet<string>,
): Promise<boolean> {
  if (onlyWith !== undefined) return written.has(onlyWith);
  if (unlessKind === undefined) return true;
  return (
    (await withProject(terminal, (queries) => queries.get(filesOfKind(unlessKind), folder))).paths
      .length === 0
  );
}

/** False when the file is there already. */
async function createFile(path: string, text: string): Promise<boolean> {
  try {
    await writeFile(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (messageOf(error).startsWith('EEXIST')) return false;
    throw error;
  }
}
