import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../server/src/expression/evaluate/program';
import { trace } from '../../server/src/expression/evaluate/trace';
import { fromReadable } from '../../server/src/expression/readable/parse';
import { toReadable } from '../../server/src/expression/readable/print';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { parseJson } from '../../server/src/text/json/parse';
import { brokenText, expression, runs, value } from '../support/arbitraries';

test('the parser finds an error exactly when JSON.parse does, comments aside', () => {
  fc.assert(
    fc.property(brokenText, (text) => {
      const { diagnostics: problems, comments } = parseJson(text);
      if (comments.length > 0) return;
      if (problems.length === 0) expect(() => JSON.parse(text)).not.toThrow();
      else expect(() => JSON.parse(text)).toThrow();
    }),
    runs(3_000),
  );
});

test('tracing and noting assumptions never change the outcome', () => {
  fc.assert(
    fc.property(
      expression,
      fc.array(fc.record({ SRC: value, X: value, Y: value }), { minLength: 1, maxLength: 3 }),
      (tree, contexts) => {
        const syntax = parseExpression(JSON.stringify(tree));
        const [fast, noting] = [
          compile(syntax.root),
          compile(syntax.root, { onAssumption: () => {} }),
        ];
        for (const context of contexts as never[]) {
          const { outcome } = trace(syntax, context);
          expect(fast(context)).toEqual(outcome);
          expect(noting(context)).toEqual(outcome);
        }
      },
    ),
    runs(1_500),
  );
});

test('the readable notation converts back to the same JSON, at any width', () => {
  fc.assert(
    fc.property(expression, fc.integer({ min: 1, max: 120 }), (tree, width) => {
      const json = JSON.stringify(tree);
      expect(
        JSON.stringify(JSON.parse(fromReadable(toReadable(parseJson(json).root, width)))),
      ).toBe(json);
    }),
    runs(2_000),
  );
});
