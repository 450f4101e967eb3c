// Commands that work on any data file or result, whatever its kind. Their code loads on first use.
import { isAbsolute } from 'node:path';
import type { ServerCommand } from '../../../protocol/messages';
import { applyFix } from '../engine/actions';
import { openForPreview } from '../engine/data-files';
import { UserError, type CommandResult } from '../ide/api/features';
import { openFile } from '../ide/api/open';
import type { QueryContext } from '../project/queries';
import { projectOf } from '../project/root';
import type { FilePath, ProjectPath } from '../text/paths';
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
      await openForPreview(queries, path),
      await session.pathOf(options.get('out') ?? ''),
    ];
    if (!file) throw new UserError('This file has no result to export.');
    if (out === undefined || !isAbsolute(out)) {
      throw new UserError('Give the URI of the file to write as "out".');
    }
    const { message, isIncomplete } = await (
      await import('../engine/export')
    ).exportToFile(file, out);
    return { message, hasProblems: isIncomplete };
  },

  async 'rulelens.server.applyFix'(_session, queries, path, options) {
    const file = await openFile(queries, path);
    if (!file) throw new UserError('This file has no fixes.');
    return applyFix(file, options);
  },

  'rulelens.server.setSource': async (_session, queries, path, options) =>
    (await import('../engine/sources')).setSource(queries, path, options),

  async 'rulelens.server.useFile'(session, queries, path, options) {
    const subject = options.has('for') ? await session.pathOf(options.get('for') ?? '') : undefined;
    const project = await projectOfData(session, queries, path, subject);
    const use = {
      path,
      project,
      kindName: options.get('as') ?? '',
      definition: options.get('definition') ?? undefined,
    };
    return (await import('../engine/sources')).useFile(queries, use, subject);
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
