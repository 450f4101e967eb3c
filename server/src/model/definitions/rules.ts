import type { Rule } from '../../text/diagnostic';

export const definitionRules = {
  unknownPlatform: {
    code: 'unknown-platform',
    severity: 'info',
    summary: 'Rulelens cannot tell from its keys which platform a definition is for.',
  },
  orphanRecords: {
    code: 'orphan-records',
    severity: 'warning',
    summary: 'The project has no definition with the name of this records file.',
  },
  noSuchField: {
    code: 'no-such-field',
    severity: 'error',
    summary:
      'The definition has no field or relation with this name. A warning for contacts and products, which can have any field.',
  },
  noSuchDefinition: {
    code: 'no-such-definition',
    severity: 'error',
    summary:
      'No definition has this id or name. A warning if it may exist on the platform without a file or id in the project.',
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
