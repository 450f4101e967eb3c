import type { Rule } from '../../../text/diagnostic';

export const casesRules = {
  unknownSource: {
    code: 'unknown-source',
    severity: 'error',
    summary:
      '`source` names neither a readable data file in the project nor a definition. A warning for a filter, which does not use a source.',
  },
  orphanCases: {
    code: 'orphan-cases',
    severity: 'warning',
    summary: 'A cases file has no filter or transform of its name beside it, or has both.',
  },
} as const satisfies Record<string, Rule>;
