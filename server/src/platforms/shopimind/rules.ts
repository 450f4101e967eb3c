import type { Rule } from '../../text/problem';

export const shopimindRules = {
  duplicateName: {
    code: 'duplicate-name',
    severity: 'error',
    summary:
      'Two fields, or two definitions, have one name or id. A warning for a second relation on one field.',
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
  targetByName: {
    code: 'target-by-name',
    severity: 'warning',
    summary: "A relation gives a definition's name, where the API wants its id.",
  },
  typeMismatch: {
    code: 'type-mismatch',
    severity: 'warning',
    summary:
      "A relation's two fields, or a field and its default, option or segment value, differ in type.",
  },
  doubtfulValue: {
    code: 'doubtful-value',
    severity: 'warning',
    summary:
      'Something that ShopiMind does not document, such as a fraction in a `number` or a field named `id`.',
  },
  unknownContact: {
    code: 'unknown-contact',
    severity: 'error',
    summary:
      'A record names a contact that the project does not have, or uses an unsupported `by`. It is rejected.',
  },
  sharedEmail: {
    code: 'shared-email',
    severity: 'warning',
    summary:
      'Several contacts have the email or customer id that a record names, and ShopiMind may pick any.',
  },
  danglingRelation: {
    code: 'dangling-relation',
    severity: 'warning',
    summary: 'A record names a product or record that the project does not have. It is stored.',
  },
  assignedId: {
    code: 'assigned-id',
    severity: 'info',
    summary: "A record names an id that Rulelens assigned, which will differ from ShopiMind's.",
  },
  uncheckedReferences: {
    code: 'unchecked-references',
    severity: 'info',
    summary: 'The project has no contacts or no catalog file to check references against.',
  },
  invalidOverride: {
    code: 'invalid-override',
    severity: 'error',
    summary:
      'An override of another field, more than three sources, a repeated priority, or a source with no number or no product.',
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
