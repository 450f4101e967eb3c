// What `rulelens init` writes.
import { sampleCustomers } from '../../platforms/custobar/samples';
import { configurationName } from '../../project/root';
import { casesText, filterText } from './custobar';
import { json, type Companion } from './starter';

export interface StarterFile extends Companion {
  /** It makes sense only beside this other starter file. */
  readonly onlyWith?: string;
}

export const starterFiles: readonly StarterFile[] = [
  { name: configurationName, text: '{\n  "rules": {}\n}\n' },
  { name: 'customers.json', text: json([...sampleCustomers]), unlessKind: 'customers' },
  { name: 'vip.filter.json', text: filterText },
  { name: 'vip.cases.json', text: casesText, onlyWith: 'vip.filter.json' },
];
