import { basename } from 'node:path';
import type { Change, Version, Versions } from '../api/change';
import type { File } from '../api/file-kind';
import { noResultAt, type NoResult } from '../preview/no-result';

/** Deals with files that are new, deleted or broken. `compare` gets no outcome for such a version. */
export async function diffOutcomes<T extends { readonly noResult?: undefined }>(
  versions: Versions,
  outcomeOf: (file: File) => Promise<T | NoResult>,
  compare: (before: T | undefined, after: T | undefined) => Promise<Change | undefined>,
): Promise<Change | undefined> {
  const of = async (version: Version | undefined): Promise<T | NoResult | undefined> =>
    version?.error ? noResultAt(version.source, version.error) : version && outcomeOf(version);
  const [before, after] = [await of(versions.before), await of(versions.after)];
  if (after?.noResult) {
    if (before?.noResult?.text === after.noResult.text) return undefined;
    const { text, place } = after.noResult;
    const where = place ? `${basename(place.path)}, line ${place.start.line + 1}` : 'this file';
    return {
      summary: 'It has no result, so its effect is unknown.',
      details: [
        {
          mark: '!',
          tone: 'bad',
          text: `There is a problem in ${where}. "rulelens check" explains it.`,
          place,
        },
      ],
      // The message may quote a row.
      rows: [{ mark: '!', tone: 'bad', text }],
    };
  }
  const earlier = before?.noResult ? undefined : before;
  const change = await compare(earlier, after);
  if (!change || (earlier && after)) return change;
  const lead = before ? 'It had no result before, and now' : 'It is new, and';
  return {
    ...change,
    summary: change.summary.replace(/^It\b/, after ? lead : 'It is deleted, and'),
  };
}

/** For the end of a summary. */
export function samplesNote(before: boolean | undefined, after: boolean | undefined): string {
  if (!before && !after) return '';
  if (before !== false && after !== false) return ' (on built-in samples)';
  return ` (on built-in samples ${before ? 'before' : 'now'})`;
}
