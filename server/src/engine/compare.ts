// Two filters side by side, with the doubts of both.
import type { Notice, PreviewOptions } from '../../../protocol/preview';
import type { KnownFile } from '../ide/api/open';
import { namesOf, previewComparison } from '../ide/expressions/proofs/compare';
import { joinedDoubts, noDoubts } from './doubts';
import { doubtsOf, type Result } from './results';

export async function comparisonOf(
  first: KnownFile,
  second: KnownFile,
  options: PreviewOptions,
): Promise<Result> {
  const result = await previewComparison(first, second, options);
  if (result.preview.failure) return { ...result, doubts: noDoubts };
  const names = namesOf(first.source.path, second.source.path);
  const doubts = joinedDoubts(
    new Map([
      [names[0], await doubtsOf(first)],
      [names[1], await doubtsOf(second)],
    ]),
  );

  const { blocks } = result.preview;
  const shown = blocks.flatMap((block) => (block.type === 'notice' ? block.text : []));
  const notices: Notice[] = [
    ...doubts.caveats.map((label): Notice => ({
      type: 'notice',
      tone: 'warning',
      text: `Caveat: ${label}.`,
    })),
    // Their buttons are for the file's own preview.
    ...doubts.notices
      .filter(({ text }) => !shown.includes(text))
      .map((notice) => ({ ...notice, actions: undefined })),
  ];
  return {
    preview: { ...result.preview, blocks: blocks.toSpliced(1, 0, ...notices) },
    doubts,
    toJson: () => ({
      ...result.toJson?.(),
      caveats: [...doubts.caveats],
      guesses: [...doubts.guesses],
    }),
  };
}
