import type { Place } from '../../../protocol/place';
import type { SourceText } from '../text/source-text';
import type { Span } from '../text/span';

export function placeOf(source: SourceText, { start, end }: Span): Place {
  return { path: source.path, start: source.positionAt(start), end: source.positionAt(end) };
}
