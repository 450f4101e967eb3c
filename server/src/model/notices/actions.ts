// The buttons that notices about data have.
import { basename } from 'node:path';
import type { Action } from '../../../../protocol/preview';
import type { Diagnostic } from '../../text/diagnostic';
import { splitSourceId, type SourceId } from '../../text/paths';
import type { SourceText } from '../../text/source-text';
import { shorten } from '../../text/wording';

const maxFixButtons = 3;

/** `path` is the file that has the problem, if that is not the previewed one. */
export function fixActions(
  { span, fixes = [] }: Pick<Diagnostic, 'span' | 'fixes'>,
  path?: string,
): Action[] {
  return fixes.slice(0, maxFixButtons).map(({ title }) => ({
    title,
    command: 'rulelens.server.applyFix',
    argument: new URLSearchParams({ offset: String(span.start), title }).toString(),
    path,
  }));
}

/** Only the fixes that change how a data file is read: nobody wants a button to edit an export. */
export function readingFixActions(
  { path }: SourceText,
  { span, fixes = [] }: Diagnostic,
): Action[] {
  return fixActions(
    {
      span,
      fixes: fixes.filter(({ source, edits, isGuess }) => source && edits.length === 0 && !isGuess),
    },
    path,
  );
}

/** A command on one entry of a data file. */
export function entryAction(
  title: string,
  command: Action['command'],
  id: SourceId,
  options: Readonly<Record<string, string>> = {},
): Action {
  const { path, index } = splitSourceId(id);
  const argument = new URLSearchParams({ ...options, ...(index > 0 && { entry: String(index) }) });
  return { title, command, argument: argument.toString(), path };
}

export function stopUsingAction({ id, path }: Pick<SourceText, 'id' | 'path'>): Action {
  return entryAction(
    `Stop using ${shorten(basename(path), 30)}`,
    'rulelens.server.stopUsingFile',
    id,
  );
}
