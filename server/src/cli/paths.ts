import { access, constants } from 'node:fs/promises';
import { resolve } from 'node:path';
import { causeOf } from '../disk/errors';
import { nodeDisk } from '../disk/node-disk';
import { openForPreview } from '../engine/data-files';
import type { KnownFile } from '../ide/api/open';
import { canonicalPath } from '../project/canonical-path';
import { ownFilesUnder, walkLimitMessage } from '../project/discovery';
import { settingsText, type FileText } from '../project/files';
import { kindNameOf } from '../project/naming';
import { describeProgress, throttleProgress } from '../project/progress';
import type { QueryContext } from '../project/queries';
import { sourceIdsOf } from '../project/sources';
import { decodeText } from '../text/decode';
import { asFile, asFolder, sourceId, type FilePath } from '../text/paths';
import { SourceText } from '../text/source-text';
import { messageOf } from '../text/wording';
import { expandPatterns } from './patterns';
import { CommandError, exitCodes, printable, type Terminal } from './terminal';

export async function withProject<T>(
  terminal: Terminal,
  work: (queries: QueryContext) => Promise<T>,
): Promise<T> {
  const workspace = terminal.engine.createWorkspace(nodeDisk);
  if (terminal.showStatus) {
    workspace.onProgress(
      throttleProgress((progress) =>
        terminal.showStatus?.(progress ? printable(describeProgress(progress)) : ''),
      ),
    );
  }
  try {
    return await workspace.ask(work);
  } finally {
    terminal.showStatus?.('');
  }
}

export async function requireFile(terminal: Terminal, argument: string): Promise<FilePath> {
  const { path, isFolder } = await requirePath(terminal, argument);
  if (isFolder) {
    throw new CommandError(
      `${argument} is a folder. Give the path of a file.`,
      exitCodes.usageError,
    );
  }
  return asFile(path);
}

/** Our files among the arguments and in the folders that they name. */
export async function filesNamed(
  terminal: Terminal,
  queries: QueryContext,
  given: readonly string[],
): Promise<FilePath[]> {
  const args = await expandPatterns(terminal.workingFolder, given);
  const found = new Set<FilePath>();
  const foreign: string[] = [];
  for (const argument of args.length > 0 ? args : ['.']) {
    const { path, isFolder } = await requirePath(terminal, argument);
    const { paths, isTruncated } = isFolder
      ? await queries.get(ownFilesUnder, asFolder(path))
      : { paths: [asFile(path)], isTruncated: false };
    if (isTruncated) terminal.log(`${printable(argument)}: ${walkLimitMessage}`);
    for (const candidate of paths) {
      if (await queries.get(kindNameOf, candidate)) found.add(candidate);
      else if (!isFolder) foreign.push(argument);
    }
  }
  if (foreign[0] !== undefined && foreign.length === args.length) {
    throw new CommandError(notOurs(foreign[0]), exitCodes.usageError);
  }
  for (const argument of foreign) {
    terminal.log(`Skipped ${printable(argument)}, which is not a Rulelens file.`);
  }
  return [...found];
}

export async function requireKnownFile(
  queries: QueryContext,
  path: FilePath,
  argument: string,
  /** Which of a data file's entries, from 1. */
  entry = 1,
): Promise<KnownFile> {
  const { length } = await sourceIdsOf(queries, path);
  if (entry < 1 || entry > Math.max(length, 1)) {
    throw new CommandError(
      `--entry takes 1${length > 1 ? ` to ${length}` : ''} for ${argument}.`,
      exitCodes.usageError,
    );
  }
  const file = await openForPreview(queries, sourceId(path, entry - 1));
  if (file) return file;
  const describe = (await queries.get(kindNameOf, path)) ? looksForeign : notOurs;
  throw new CommandError(describe(argument), exitCodes.usageError);
}

function notOurs(argument: string): string {
  return `${argument} is not a Rulelens file. Name it like NAME.filter.json or NAME.transform.json, or say what it is with "rulelens use".`;
}

export function looksForeign(name: string): string {
  return `${name}: it looks like another tool's file. If it is a Rulelens file, add a rulelens.json to its folder.`;
}

/** A file of any name, or standard input for `-`. */
export async function readArgument(
  terminal: Terminal,
  queries: QueryContext,
  argument: string,
): Promise<FileText> {
  if (argument !== '-') return queries.get(settingsText, await requireFile(terminal, argument));
  try {
    return {
      source: new SourceText(
        asFile(resolve(terminal.workingFolder, '(stdin)')),
        decodeText(await terminal.readInput()).text,
      ),
    };
  } catch (error) {
    throw new CommandError(`Standard input: ${messageOf(error)}`, exitCodes.failed);
  }
}

export async function requirePath(
  { workingFolder }: Terminal,
  argument: string,
): Promise<{ path: string; isFolder: boolean }> {
  const path = await canonicalPath(nodeDisk, resolve(workingFolder, argument));
  try {
    await access(path, constants.R_OK);
  } catch (error) {
    throw new CommandError(`Cannot read ${argument}: ${causeOf(error)}.`, exitCodes.usageError);
  }
  return { path, isFolder: (await nodeDisk.status(path))?.type === 'folder' };
}
