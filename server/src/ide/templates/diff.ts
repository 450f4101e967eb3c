import type { JsonValue } from '../../text/value';
import type { Change, Versions } from '../api/change';
import { diffOutcomes, samplesNote } from '../diff/outcomes';
import type { Pair } from '../diff/pairs';
import { resultsChange } from '../diff/results';
import { pairedContacts } from '../tables/audience';
import { renderer, type Renderer } from './rendering';

export function diffTemplate(versions: Versions): Promise<Change | undefined> {
  return diffOutcomes<Renderer>(
    versions,
    ({ queries, source }) => queries.get(renderer, source.path),
    async (before, after) => {
      const people = await pairedContacts(before?.audience, after?.audience, versions.yielder);
      function* messages(): Iterable<Pair<JsonValue>> {
        for (const pair of people) {
          yield {
            ...pair,
            before: pair.before && before?.textFor(pair.before),
            after: pair.after && after?.textFor(pair.after),
          };
        }
      }
      const note = samplesNote(before?.audience.isBuiltIn, after?.audience.isBuiltIn);
      return resultsChange(messages(), { noun: 'message', note }, versions.yielder);
    },
  );
}
