// Why a file has no result.
import type { Notice } from '../../../../protocol/preview';
import { severityOf, type Diagnostic } from '../../text/diagnostic';
import type { SourceText } from '../../text/source-text';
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
