import type { Rule } from '../../text/problem';

export const definitionRules = {
  unknownPlatform: {
    code: 'unknown-platform',
    severity: 'info',
    summary: "A definition's keys do not show its platform yet.",
  },
  orphanRecords: {
    code: 'orphan-records',
    severity: 'warning',
    summary: 'A records file has no definition of its name in the project.',
  },
  noSuchField: {
    code: 'no-such-field',
    severity: 'error',
    summary:
      'A name that is no field or relation of its definition. A warning for a contact or product, whose fields are open.',
  },
  noSuchDefinition: {
    code: 'no-such-definition',
    severity: 'error',
    summary:
      "An id or name that is no definition's. A warning while it may be one that the project has no file or id for.",
  },
  typeMismatch: {
    code: 'type-mismatch',
    severity: 'warning',
    summary:
      "A relation's two fields, or a field and its default, option or segment value, differ in type.",
  },
  noPath: {
    code: 'no-path',
    severity: 'error',
    summary:
      'No chain of relations leads from a contact to a definition, or two equally short ones do.',
  },
  invalidPlaceholder: {
    code: 'invalid-placeholder',
    severity: 'error',
    summary:
      'A `{var=…}` that is not closed. A warning for one that is spelt differently and so stays as text.',
  },
  invalidCondition: {
    code: 'invalid-condition',
    severity: 'error',
    summary:
      "A segment's operator has too few or too many values. A warning for bounds in the wrong order.",
  },
} as const satisfies Record<string, Rule>;
