// A file that has no result, in previews, lenses and commands.
import { basename } from 'node:path';
import type { Notice } from '../../../../protocol/preview';
import type { RowSet } from '../../data/rows/rows';
import type { Query } from '../../project/queries';
import { severityOf, type Diagnostic } from '../../text/diagnostic';
import type { FilePath } from '../../text/paths';
import type { SourceText } from '../../text/source-text';
import { shorten } from '../../text/wording';
import { UserError, type Lens } from '../api/features';
import type { File, PreviewResult } from '../api/file-kind';
import { placeOf } from '../api/place';

export interface NoResult {
  readonly noResult: Notice;
}

export function noResultAt(
  source: SourceText,
  { message, span }: Pick<Diagnostic, 'message' | 'span'>,
): NoResult {
  return { noResult: { type: 'notice', tone: 'bad', text: message, place: placeOf(source, span) } };
}

export function noResultBecause(text: string): NoResult {
  return { noResult: { type: 'notice', tone: 'bad', text } };
}

export function firstError(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find((diagnostic) => severityOf(diagnostic) === 'error');
}

export function noPreview({ path }: SourceText, { noResult }: NoResult): PreviewResult {
  return { preview: { title: basename(path), blocks: [], failure: noResult } };
}

export function previewLens(title: string, offset = 0): Lens {
  return { offset, title, command: 'rulelens.showPreview' };
}

/** There is always a lens, so the text does not jump. `outcome` is absent while data loads. */
export function waitingLens(outcome: NoResult | undefined, offset = 0): Lens {
  const title = outcome ? `no result: ${shorten(outcome.noResult.text, 90)}` : 'loading data…';
  return { ...previewLens(title, offset), isWaiting: true };
}

export function requireResult<T extends { readonly noResult?: undefined }>(
  outcome: T | NoResult,
): T {
  if (outcome.noResult) throw new UserError(`There is no result. ${outcome.noResult.text}`);
  return outcome;
}

/** For `dataFiles`, from the query that gives a kind's result. */
export function dataFilesOf<
  T extends { readonly noResult?: undefined; readonly files: readonly RowSet[] },
>(result: Query<FilePath, T | NoResult>): (file: File) => Promise<readonly RowSet[]> {
  return async ({ queries, source }) => {
    const outcome = await queries.get(result, source.path);
    return outcome.noResult ? [] : outcome.files;
  };
}
