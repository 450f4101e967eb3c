import type { Changes } from '../../../model/expressions/changes';
import type { Flavor } from '../../../model/expressions/flavor';
import { countOf } from '../../../text/wording';
import { gainAndLoss } from '../../preview/matches';

export function describeChanges({ gained, lost, changed }: Changes, flavor: Flavor): string {
  return flavor.use === 'value'
    ? `${countOf(changed.length, 'result')} changed`
    : gainAndLoss(gained.length, lost.length);
}
