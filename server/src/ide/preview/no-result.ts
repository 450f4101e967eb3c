// A file that has no result, in previews, lenses and commands.
import { basename } from 'node:path';
import type { Notice } from '../../../../protocol/preview';
import { severityOf, type Problem } from '../../text/problem';
import type { SourceText } from '../../text/source-text';
import { shorten } from '../../text/wording';
import { Refusal, type Lens } from '../api/features';
import type { PreviewResult } from '../api/file-kind';
import { placeOf } from '../api/place';

export interface Obstacle {
  readonly obstacle: Notice;
}

export function obstacleAt(
  source: SourceText,
  { message, span }: Pick<Problem, 'message' | 'span'>,
): Obstacle {
  return { obstacle: { type: 'notice', tone: 'bad', text: message, place: placeOf(source, span) } };
}

export function obstacleSaying(text: string): Obstacle {
  return { obstacle: { type: 'notice', tone: 'bad', text } };
}

export function firstError(problems: readonly Problem[]): Problem | undefined {
  return problems.find((problem) => severityOf(problem) === 'error');
}

export function noPreview({ path }: SourceText, { obstacle }: Obstacle): PreviewResult {
  return { preview: { title: basename(path), blocks: [], failure: obstacle } };
}

export function previewLens(title: string, offset = 0): Lens {
  return { offset, title, command: 'rulelens.showPreview' };
}

/** There is always a lens, so the text does not jump. `outcome` is absent while data loads. */
export function waitingLens(outcome: Obstacle | undefined, offset = 0): Lens {
  const title = outcome ? `no result: ${shorten(outcome.obstacle.text, 90)}` : 'loading data…';
  return { ...previewLens(title, offset), isWaiting: true };
}

export function requireResult<T extends { readonly obstacle?: undefined }>(
  outcome: T | Obstacle,
): T {
  if (outcome.obstacle) throw new Refusal(`There is no result. ${outcome.obstacle.text}`);
  return outcome;
}
