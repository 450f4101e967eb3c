// A diff as blocks, for the panel and the terminal.
import type { Action, Block, Preview, Step } from '../../../protocol/preview';
import type { Change } from '../ide/api/change';
import { listed } from '../ide/diff/listing';
import type { FilePath } from '../text/paths';
import { countOf, formatCount } from '../text/wording';
import type { Diff } from './diff';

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
  { details = [], breaking = [], rows = [] }: Change,
  { showsRows }: DiffView,
): Step[] {
  return [
    ...details,
    ...listed(breaking, (text) => ({ mark: '!', tone: 'bad', text: `Breaking: ${text}` })),
    ...(showsRows ? rows : []),
  ];
}
