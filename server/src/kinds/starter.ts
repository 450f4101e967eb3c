import { sampleCustomers } from '../platforms/custobar/samples';
import { configurationName } from '../project/root';
import { writeJson } from '../text/json/write';

export interface StarterFile {
  readonly name: string;
  readonly text: string;
  /** It is not written where the user already has a file of this kind, which it would mix with. */
  readonly unlessKind?: string;
  /** It makes sense only beside this other starter file. */
  readonly onlyWith?: string;
}

const filter = `["and",
  ["CUSTOMER.can_email"],
  ["contains", ["CUSTOMER.tags"], "bonus-member"],
  ["not", ["equals", ["CUSTOMER.language"], "sv"]]
]
`;

const cases = [
  {
    name: 'a member who takes email',
    input: { CUSTOMER: { can_email: true, tags: ['bonus-member'] } },
    expect: true,
  },
  {
    name: 'no email consent',
    input: { CUSTOMER: { can_email: false, tags: ['bonus-member'] } },
    expect: false,
  },
];

export const starterFiles: readonly StarterFile[] = [
  { name: configurationName, text: '{\n  "rules": {}\n}\n' },
  { name: 'customers.json', text: `${writeJson([...sampleCustomers])}\n`, unlessKind: 'customers' },
  { name: 'vip.filter.json', text: filter },
  { name: 'vip.cases.json', text: `${writeJson({ cases })}\n`, onlyWith: 'vip.filter.json' },
];
