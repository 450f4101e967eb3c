// Commands that work on any data file or result, whatever its kind. Their code loads on first use.
import { isAbsolute } from 'node:path';
import type { ServerCommand } from '../../../protocol/messages';
import { applyFix } from '../engine/actions';
import { openForPreview } from '../engine/data-files';
import { areSerious, describeDoubts } from '../engine/doubts';
import type { CommandResult } from '../ide/api/features';
import { openFile } from '../ide/api/open';
import type { Use } from '../ide/sources/use';
import { UserError } from '../model/api/user-error';
import type { QueryContext } from '../project/queries';
import { projectOf } from '../project/root';
import { sourceId, type FilePath, type ProjectPath, type SourceId } from '../text/paths';
import type { Session } from './session';

type DataCommand = (
  session: Session,
  queries: QueryContext,
  path: FilePath,
  options: URLSearchParams,
) => Promise<CommandResult>;

export const dataCommands: Partial<Record<ServerCommand, DataCommand>> = {
  async 'rulelens.server.export'(session, queries, path, options) {
    const [file, out] = [
      await openForPreview(queries, entryIn(options, path)),
      await session.pathOf(options.get('out') ?? ''),
    ];
    if (!file) throw new UserError('This file has no result to export.');
    if (out === undefined || !isAbsolute(out)) {
      throw new UserError('Give the URI of the file to write as "out".');
    }
    const { message, doubts, isIncomplete } = await (
      await import('../engine/export')
    ).exportToFile(file, out);
    return {
      message: [message, ...describeDoubts(doubts)].join('\n'),
      hasProblems: isIncomplete || areSerious(doubts),
    };
  },

  async 'rulelens.server.applyFix'(_session, queries, path, options) {
    const file = await openFile(queries, path);
    if (!file) throw new UserError('This file has no fixes.');
    return applyFix(file, options);
  },

  'rulelens.server.setSource': async (_session, queries, path, options) =>
    (await import('../engine/sources')).setSource(queries, entryIn(options, path), options),

  'rulelens.server.stopUsingFile': async (_session, queries, path, options) =>
    (await import('../ide/sources/edit')).stopUsing(queries, entryIn(options, path)),

  async 'rulelens.server.useFile'(session, queries, path, options) {
    const subject = options.has('for') ? await session.pathOf(options.get('for') ?? '') : undefined;
    const project = await projectOfData(session, queries, path, subject);
    const choice = (key: string): Use['otherUses'] =>
      options.get(key) === 'replace' ? 'replace' : 'keep';
    const use: Use = {
      path,
      project,
      kindName: options.get('as') ?? '',
      definition: options.get('definition') ?? undefined,
      sheet: options.get('sheet') ?? undefined,
      otherUses: choice('otherUses'),
      otherFiles: choice('otherFiles'),
    };
    const question =
      options.has('ask') &&
      (await (await import('../ide/sources/describe-use')).questionFor(queries, use, options));
    return question
      ? { question }
      : (await import('../engine/sources')).useFile(queries, use, subject);
  },

  async 'rulelens.server.newDefinition'(session, queries, path, options) {
    const project = await projectOfData(session, queries, path);
    const { newDefinition } = await import('../engine/sources');
    return newDefinition(
      queries,
      path,
      project,
      options.get('platform') ?? '',
      options.get('name') ?? '',
    );
  },
};

export async function projectOfData(
  { folders }: Session,
  queries: QueryContext,
  path: FilePath,
  subject?: FilePath,
): Promise<ProjectPath> {
  const homes = subject === undefined ? [...folders] : [await projectOf(queries, subject)];
  return (await import('../engine/sources')).projectFor(queries, path, homes);
}

function entryIn(options: URLSearchParams, path: FilePath): SourceId {
  return sourceId(path, Number(options.get('entry') ?? 0));
}
