// A diff as blocks, for the panel and the terminal.
import type { Action, Block, Preview, Step } from '../../../protocol/preview';
import type { Change } from '../ide/api/change';
import { maxRowsListed, withRest } from '../ide/diff/listing';
import type { FilePath } from '../text/paths';
import { countOf, formatCount } from '../text/wording';
import type { Diff } from './diff';

export interface DiffView {
  nameOf(path: FilePath): string;
  /** People are named only when this is set. */
  readonly showsRows: boolean;
  /** It has links and buttons. */
  readonly isInPanel?: boolean;
}

const otherBase: Action = {
  title: 'Other Revision…',
  command: 'rulelens.reviewChanges',
  argument: 'ask',
};

export function previewDiff(diff: Diff, view: DiffView): Preview {
  const blocks = diff.changes.flatMap((change): Block[] => {
    const { path, summary, request, isDeleted } = change;
    const start = { line: 0, character: 0 };
    const place = view.isInPanel && !isDeleted ? { path, start, end: start } : undefined;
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
    ],
  };
}

export function headlineOf({ changes, comparedCount }: Diff): string {
  if (comparedCount === 0) return 'There is no Rulelens file with an outcome to compare';
  if (changes.length === 0) return 'No outcome changes';
  const count = changes.filter(isBreaking).length;
  return `The outcome of ${countOf(changes.length, 'file')} changes${count > 0 ? `, with breaking changes in ${formatCount(count)}` : ''}`;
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
    ...withRest(
      breaking
        .slice(0, maxRowsListed)
        .map((text) => ({ mark: '!', tone: 'bad', text: `Breaking: ${text}` })),
      breaking.length,
    ),
    ...(showsRows ? rows : []),
  ];
}
