import { evaluateWithDoubts } from '../engine/evaluate';
import { parseExpression } from '../expression/syntax/parse';
import { runnableFunctions } from '../model/expressions/functions';
import { parseJson } from '../text/json/parse';
import { valueOf } from '../text/json/tree';
import { writeJson } from '../text/json/write';
import { isObject, type JsonObject } from '../text/value';
import { failAt } from './excerpt';
import { readArgument, withProject } from './paths';
import { exitCodes, logDoubts, printableJson, type ExitCode, type Terminal } from './terminal';

export function evaluate(
  terminal: Terminal,
  file: string,
  input: string | undefined,
): Promise<ExitCode> {
  return withProject(terminal, async (queries) => {
    const { source, error } = await readArgument(terminal, queries, file);
    let context: JsonObject = {};
    if (input !== undefined) {
      const given = await readArgument(terminal, queries, input);
      const { root, diagnostics } = parseJson(given.source.text);
      const diagnostic = given.error ?? diagnostics[0];
      const value = valueOf(root);
      const notAnObject = {
        span: root,
        message: 'The context must be an object of variables, such as {"SRC": {…}}.',
      };
      if (diagnostic || !isObject(value)) {
        return failAt(terminal, given.source, diagnostic ?? notAnObject);
      }
      context = value;
    }

    const declared = await runnableFunctions(queries, source.path);
    const syntax = parseExpression(source.text, declared);
    const diagnostic = error ?? syntax.document.diagnostics[0];
    if (diagnostic) return failAt(terminal, source, diagnostic);
    const { outcome, doubts } = await evaluateWithDoubts(queries, source, syntax, context);
    if (outcome.error) {
      const { cause, message, span } = outcome.error;
      const advice =
        cause === 'missing-variable' && input === undefined ? ' Give a context with --input.' : '';
      return failAt(terminal, source, { span, message: message + advice });
    }
    terminal.print(printableJson(writeJson(outcome.value)));
    logDoubts(terminal, doubts);
    return exitCodes.fine;
  });
}
