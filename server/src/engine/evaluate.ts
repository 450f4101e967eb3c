// One expression on one context, with the doubts that a preview would have about it.
import { assumptions, type Assumption } from '../expression/assumptions';
import { expressionRules } from '../expression/check/rules';
import type { Outcome } from '../expression/evaluate/outcome';
import { compile } from '../expression/evaluate/program';
import { fieldsRead } from '../expression/explain/fields-read';
import type { Syntax } from '../expression/syntax/tree';
import { openFile } from '../ide/api/open';
import { flavorIfAny } from '../model/expressions/expression';
import type { QueryContext } from '../project/queries';
import type { SourceText } from '../text/source-text';
import type { JsonObject } from '../text/value';
import { diagnose } from './diagnostics';
import { noDoubts, type Doubts } from './doubts';

export async function evaluateWithDoubts(
  queries: QueryContext,
  source: SourceText,
  syntax: Syntax,
  context: JsonObject,
): Promise<{ outcome: Outcome; doubts: Doubts }> {
  const used = new Set<Assumption>();
  const outcome = compile(syntax.root, { onAssumption: (rule) => used.add(rule) })(context);
  if (outcome.error) return { outcome, doubts: noDoubts };

  // The context stands in for the project's data, so only the file's own problems apply.
  const file = await openFile(queries, source.path);
  const problems = (file?.kind.isExpression ? await diagnose(file) : []).filter(
    ({ rule, severity }) =>
      rule !== expressionRules.comment && ['error', 'warning'].includes(severity),
  );
  const isFilter = (await flavorIfAny(queries, source.path))?.use === 'condition';
  const absent = isFilter ? fieldsRead(syntax).filter((field) => field.read(context) === null) : [];
  const doubts: Doubts = {
    caveats: absent.map(({ path }) => `the input has no value for ${path}`),
    notices: problems.map(({ span, message }) => ({
      type: 'notice',
      tone: 'warning',
      text: `${source.describeLine(span.start)}: ${message}`,
    })),
    guesses: [],
    assumptions: [...used].map((rule) => assumptions[rule]),
  };
  return { outcome, doubts };
}
