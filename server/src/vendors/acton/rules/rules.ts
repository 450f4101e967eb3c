import type { Rule } from '../../../text/diagnostic';

export const actonRules = {
  invalidSchema: {
    code: 'invalid-schema',
    severity: 'error',
    summary:
      'An Act-On schema breaks a rule: a bad or repeated field name, a reference to an unknown field, a wrong property, too many fields of a type.',
  },
  contactJoin: {
    code: 'contact-join',
    severity: 'error',
    summary:
      "An Act-On schema has no join to the contacts, or an `externalId` join lacks its `objectType`. A warning when a join's field is not required.",
  },
  ignoredColumn: {
    code: 'ignored-column',
    severity: 'warning',
    summary: 'An Act-On upload has a column or key that is not in the schema, so it is not stored.',
  },
  invalidQuery: {
    code: 'invalid-query',
    severity: 'error',
    summary:
      'An Act-On query names an unknown field, or its paging is wrong. A warning for a setting that has no effect, or that the preview cannot apply.',
  },
} as const satisfies Record<string, Rule>;
