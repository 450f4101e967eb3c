import type { JsonValue } from '../../text/value';
import type { Change, Versions } from '../api/change';
import { diffForContacts } from '../definitions/contact-diff';
import type { Pair } from '../diff/pairs';
import { resultsChange } from '../diff/results';
import { pairedContacts } from '../tables/audience';
import { renderer, type Renderer } from './rendering';

export function diffTemplate(versions: Versions): Promise<Change | undefined> {
  return diffForContacts<Renderer>(versions, {
    outcomeOf: ({ queries, source }) => queries.get(renderer, source.path),
    countKeys: ['changed'],
    samples: 'shown',
    async compare(before, after) {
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
      return resultsChange(messages(), { noun: 'message' }, versions.yielder);
    },
  });
}
