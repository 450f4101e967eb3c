import type { Step } from '../../../protocol/preview';
import { GitError } from '../disk/git';
import { openRevision } from '../disk/revision';
import { diffSince, type Diff } from '../engine/diff';
import {
  doubtsIn,
  headlineOf,
  isBreaking,
  previewDiff,
  stepsOf,
  type DiffView,
} from '../engine/diff-preview';
import { writeJson } from '../text/json/write';
import { codeBlock, inlineCode, paragraphs } from '../text/markdown';
import type { JsonObject } from '../text/value';
import { countOf } from '../text/wording';
import { drawPreview } from './draw-preview';
import { requirePath, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  logDoubts,
  printable,
  printableJson,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';

export interface DiffFlags {
  readonly base: string;
  readonly format: 'text' | 'json' | 'markdown';
  readonly rows?: boolean;
  readonly failOnBreaking?: boolean;
}

export async function diff(
  terminal: Terminal,
  argument: string,
  flags: DiffFlags,
): Promise<ExitCode> {
  const { path } = await requirePath(terminal, argument);
  const found = await openRevision(terminal.engine, path, flags.base)
    .then((base) => withProject(terminal, (queries) => diffSince(base, queries, path)))
    .catch((error: unknown) => {
      throw error instanceof GitError
        ? new CommandError(error.message, exitCodes.usageError)
        : error;
    });
  const view: DiffView = {
    nameOf: (file) => shownPath(terminal, file) || '.',
    showsRows: !!flags.rows,
  };
  const writers = {
    text: (): string => drawPreview(terminal, previewDiff(found, view)),
    json: (): string => printableJson(writeJson(toJson(found, view))),
    markdown: (): string => toMarkdown(found, view),
  };
  terminal.print(writers[flags.format]());
  logDoubts(terminal, doubtsIn(found, view));
  return flags.failOnBreaking && found.changes.some(isBreaking) ? exitCodes.failed : exitCodes.fine;
}

function toJson({ changes, notes }: Diff, view: DiffView): JsonObject {
  return {
    changes: changes.map(
      ({ path, summary, json, details = [], breaking = [], request, rows = [], doubts }) => ({
        file: view.nameOf(path),
        summary,
        ...json,
        breaking: [...breaking],
        ...(request !== undefined && { curl: request }),
        details: details.map(lineOf),
        caveats: [...(doubts?.caveats ?? [])],
        ...(view.showsRows && { rows: rows.map(lineOf) }),
      }),
    ),
    notes: notes.map(({ path, text }) => ({ file: view.nameOf(path), text })),
  };
}

/** Text from the user's files is only ever inside code, where it cannot be a link or a mention. */
function toMarkdown(found: Diff, view: DiffView): string {
  const sections = found.changes.flatMap((change) => {
    const lines = stepsOf(change, view).map((step) => printable(lineOf(step)));
    return [
      `**${inlineCode(printable(view.nameOf(change.path)))}**: ${change.summary}`,
      lines.length > 0 ? codeBlock(lines.join('\n'), 'diff') : undefined,
      change.request && codeBlock(printableJson(change.request), 'sh'),
    ];
  });
  const notes = found.notes.map(
    ({ path, text }) => `${inlineCode(printable(view.nameOf(path)))}: ${text}`,
  );
  const compared = `Compared ${countOf(found.comparedCount, 'file')} with ${inlineCode(printable(found.baseLabel))}.`;
  return paragraphs([`### ${headlineOf(found)}`, ...sections, ...notes, compared]);
}

function lineOf({ mark, text }: Step): string {
  return `${mark.replace('−', '-')} ${text}`;
}
