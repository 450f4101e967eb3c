// A diff as blocks, for the panel and the terminal.
import type { Action, Block, Preview, Step } from '../../../protocol/preview';
import type { Change } from '../ide/api/change';
import { listed } from '../ide/diff/listing';
import type { FilePath } from '../text/paths';
import { countOf, formatCount } from '../text/wording';
import type { Diff, FileChange } from './diff';
import { joinedDoubts, type Doubts } from './doubts';

export interface DiffView {
  nameOf(path: FilePath): string;
  /** People are named only when this is set. */
  readonly showsRows: boolean;
  /** The panel shows links and buttons. */
  readonly isInPanel?: boolean;
}

const otherBase: Action = {
  title: 'Other Revision…',
  command: 'rulelens.reviewChanges',
  argument: 'ask',
};

export function previewDiff(diff: Diff, view: DiffView): Preview {
  const blocks = diff.changes.flatMap((change): Block[] => {
    const { path, summary, request, exists } = change;
    const start = { line: 0, character: 0 };
    const place = view.isInPanel && exists ? { path, start, end: start } : undefined;
    return [
      {
        type: 'steps',
        title: view.nameOf(path),
        steps: [{ mark: '•', tone: 'muted', text: summary, place }, ...stepsOf(change, view)],
      },
      ...(request === undefined
        ? []
        : [
            {
              type: 'document',
              title: 'The request that applies it',
              format: 'text',
              text: request,
            } as const,
          ]),
    ];
  });
  return {
    title: 'Changes',
    blocks: [
      {
        type: 'summary',
        headline: headlineOf(diff),
        detail: detailOf(diff),
        actions: view.isInPanel ? [otherBase] : [],
      },
      ...blocks,
      ...diff.notes.map(({ path, text }): Block => ({
        type: 'notice',
        tone: 'muted',
        text: `${view.nameOf(path)}: ${text}`,
      })),
    ],
  };
}

export function headlineOf({ changes, comparedCount }: Diff): string {
  if (changes.length === 0) {
    return comparedCount === 0
      ? 'There is no Rulelens file with an outcome to compare'
      : 'No outcome changes';
  }
  const gapCount = changes.filter(({ isGap }) => isGap).length;
  const gaps = `${countOf(gapCount, 'changed path')} could not be compared`;
  if (gapCount === changes.length) return gaps;
  const breakingCount = changes.filter(isBreaking).length;
  return [
    `The outcome of ${countOf(changes.length - gapCount, 'file')} changes`,
    breakingCount > 0 ? `, with breaking changes in ${formatCount(breakingCount)}` : '',
    gapCount > 0 ? `; ${gaps}` : '',
  ].join('');
}

function detailOf({ baseLabel, comparedCount }: Diff): string {
  return `Compared ${countOf(comparedCount, 'file')} with ${baseLabel}.`;
}

export function isBreaking({ breaking = [] }: Change): boolean {
  return breaking.length > 0;
}

/** All that follows the summary. */
export function stepsOf(
  { details = [], breaking = [], rows = [], doubts }: FileChange,
  { showsRows }: DiffView,
): Step[] {
  return [
    ...details,
    ...listed(breaking, (text) => ({ mark: '!', tone: 'bad', text: `Breaking: ${text}` })),
    ...(doubts?.caveats ?? []).map((label): Step => ({
      mark: '?',
      tone: 'warning',
      text: `Caveat: ${label}.`,
    })),
    ...(showsRows ? rows : []),
  ];
}

/** A notice can name a person and a guess can quote a cell, so they are given only with the rows. */
export function doubtsIn({ changes }: Diff, view: DiffView): Doubts {
  const all = changes.flatMap(({ path, doubts }) =>
    doubts ? [[view.nameOf(path), doubts] as const] : [],
  );
  const doubts = joinedDoubts(new Map(all));
  if (view.showsRows) return doubts;
  const count =
    doubts.guesses.length + doubts.notices.filter(({ tone }) => tone !== 'muted').length;
  const text = `These results have warnings or guesses (${formatCount(count)}), which --rows and their previews show.`;
  return {
    ...doubts,
    guesses: [],
    notices: count > 0 ? [{ type: 'notice', tone: 'muted', text }] : [],
  };
}
