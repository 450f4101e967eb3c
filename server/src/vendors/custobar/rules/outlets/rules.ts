import type { Rule } from '../../../../text/diagnostic';

export const outletRules = {
  invalidRequest: {
    code: 'invalid-request',
    severity: 'error',
    summary:
      "An outlet's URL, header or interval cannot be used, as with a line break in a header.",
  },
  doubtfulRequest: {
    code: 'doubtful-request',
    severity: 'warning',
    summary:
      'An outlet may send something unintended: a body with GET, an unknown format, a setting given twice or without effect.',
  },
  dataPlaceholder: {
    code: 'data-placeholder',
    severity: 'warning',
    summary: "An outlet's `{(data)}` is missing, mistyped or part of a longer text.",
  },
  plainHttp: {
    code: 'plain-http',
    severity: 'warning',
    summary: 'An outlet sends customer data over `http`, unencrypted.',
  },
  literalSecret: {
    code: 'literal-secret',
    severity: 'warning',
    summary: 'An outlet has a token, key or password written out in its URL, headers or content.',
  },
} as const satisfies Record<string, Rule>;
