import type { Rule } from '../../../text/diagnostic';

export const mauticRules = {
  invalidObject: {
    code: 'invalid-object',
    severity: 'error',
    summary:
      'A Mautic custom object has a repeated alias or option, or a default that its type refuses. A warning when Mautic would change an alias.',
  },
  refusedPayload: {
    code: 'refused-payload',
    severity: 'error',
    summary: 'Mautic refuses the contact: an unknown object, item or field, or a bad value.',
  },
  silentlyIgnored: {
    code: 'silently-ignored',
    severity: 'warning',
    summary:
      'Mautic reports success but skips this part, as with wrong nesting or an `alias` that disagrees with the `id`.',
  },
  silentlyChanged: {
    code: 'silently-changed',
    severity: 'warning',
    summary:
      'Mautic reports success but stores something else, or something that it should not: 12 for 12.9, a value outside the options.',
  },
} as const satisfies Record<string, Rule>;
