import { compile } from '../expression/evaluate/program';
import { parseExpression } from '../expression/syntax/parse';
import { parseJson } from '../text/json/parse';
import { valueOf } from '../text/json/tree';
import { writeJson } from '../text/json/write';
import { isObject, type JsonObject } from '../text/value';
import { failAt } from './excerpt';
import { readArgument, withProject } from './paths';
import { exitCodes, printableJson, type ExitCode, type Terminal } from './terminal';

export function evaluate(
  terminal: Terminal,
  file: string,
  input: string | undefined,
): Promise<ExitCode> {
  return withProject(terminal, async (reader) => {
    const { source, fault } = await readArgument(terminal, reader, file);
    let context: JsonObject = {};
    if (input !== undefined) {
      const given = await readArgument(terminal, reader, input);
      const { root, problems } = parseJson(given.source.text);
      const problem = given.fault ?? problems[0];
      const value = valueOf(root);
      const notAnObject = {
        span: root,
        message: 'The context must be an object of variables, such as {"SRC": {…}}.',
      };
      if (problem || !isObject(value)) {
        return failAt(terminal, given.source, problem ?? notAnObject);
      }
      context = value;
    }

    const { root, document } = parseExpression(source.text);
    const problem = fault ?? document.problems[0];
    if (problem) return failAt(terminal, source, problem);
    const outcome = compile(root)(context);
    if (outcome.failure) {
      const { cause, message, span } = outcome.failure;
      const advice =
        cause === 'missing-variable' && input === undefined ? ' Give a context with --input.' : '';
      return failAt(terminal, source, { span, message: message + advice });
    }
    terminal.print(printableJson(writeJson(outcome.value)));
    return exitCodes.fine;
  });
}
