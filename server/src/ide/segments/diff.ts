import type { Change, Versions } from '../api/change';
import { audienceChange } from '../diff/audience';
import { diffOutcomes, samplesNote } from '../diff/outcomes';
import type { Item } from '../diff/pairs';
import { contactItems } from '../tables/audience';
import { membership, type Membership } from './membership';

export function diffSegment(versions: Versions): Promise<Change | undefined> {
  return diffOutcomes<Membership>(
    versions,
    ({ queries, source }) => queries.get(membership, source.path),
    async (before, after) => {
      const membersOf = (segment: Membership | undefined): Iterable<Item<true>> =>
        contactItems(segment?.members, () => true);
      const { gained, lost, sentence, rows } = await audienceChange(
        membersOf(before),
        membersOf(after),
        'contact',
        versions.yielder,
      );
      if (before && after && gained + lost === 0) return undefined;
      const note = samplesNote(before?.audience.isBuiltIn, after?.audience.isBuiltIn);
      return { summary: `${sentence}${note}.`, rows, json: { gained, lost } };
    },
  );
}
