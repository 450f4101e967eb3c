import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analysis, type Environment } from '../../server/src/expression/check/analysis';
import { checkExpression } from '../../server/src/expression/check/check';
import { recheck } from '../../server/src/expression/check/recheck';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { unknownType } from '../../server/src/expression/types/type';
import type { Diagnostic } from '../../server/src/text/diagnostic';
import { runs } from '../support/arbitraries';

const environment: Environment = {
  fileKind: 'filter',
  platformName: 'Custobar',
  use: 'condition',
  variables: new Map([['CUSTOMER', { type: unknownType, doc: '' }]]),
  functions: new Map(),
};

function check(text: string) {
  const analysis = new Analysis(parseExpression(text), environment);
  return { analysis, diagnostics: checkExpression(analysis) };
}

const inWords = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ span, message }) => `${span.start}-${span.end} ${message}`).sort();

const filter = `["and",
  ["CUSTOMER.can_sms"],
  ["not"],
  ["or",
    ["equals", ["CUSTOMER.city"], "Oulu"],
    ["equals", "CUSTOMER.city", "Pori"], // The west coast
    ["equals", ["CUSTOMER.city"], "Turku"]
    ["startswith", ["CUSTOMER.zip_code"], 33],
    ["equals", ["CUSTOMER.city"], "Vaasa"]],
  ["contains", ["list", "fi", "sv", "en", "et", "de"], ["CUSTOMER.language"]],
  ["eqals", ["CUSTOMER.country"], "FI"],
  ["CUSTOMER.can_email"]]`;

test('after any key, the problems are those of the whole text, or there is no answer', () => {
  const before = check(filter);
  const key = fc.constantFrom(
    '',
    'x',
    ',',
    '"',
    '[',
    ']',
    '{',
    ' ',
    '\n',
    '/*',
    '//',
    '["no", 1],',
  );
  let answered = 0;
  fc.assert(
    fc.property(
      fc.nat(filter.length),
      fc.constantFrom(0, 0, 1, 9, 50),
      key,
      (at, removed, typed) => {
        const text = filter.slice(0, at) + typed + filter.slice(at + removed);
        const near = recheck(before, text, new Map());
        if (!near) return;
        answered++;
        expect(inWords(near), text).toEqual(inWords(check(text).diagnostics));
      },
    ),
    runs(3_000),
  );
  expect(answered).toBeGreaterThan(1_000);
});
