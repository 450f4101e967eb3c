import { fromReadable } from '../expression/readable/parse';
import { toReadable } from '../expression/readable/print';
import { NotationError } from '../expression/readable/tokens';
import { formatExpression } from '../expression/syntax/format';
import { malformation } from '../expression/syntax/malformed';
import { parseExpression } from '../expression/syntax/parse';
import type { SourceText } from '../text/source-text';
import { countOf } from '../text/wording';
import { failAt } from './excerpt';
import { readArgument, withProject } from './paths';
import { exitCodes, printableJson, type ExitCode, type Terminal } from './terminal';

export async function convert(
  terminal: Terminal,
  file: string,
  target: 'readable' | 'json',
): Promise<ExitCode> {
  const { source, fault } = await withProject(terminal, (reader) =>
    readArgument(terminal, reader, file),
  );
  if (fault) return failAt(terminal, source, fault);
  return target === 'readable' ? printReadable(terminal, source) : printJson(terminal, source);
}

function printReadable(terminal: Terminal, source: SourceText): ExitCode {
  const { document, nodes } = parseExpression(source.text);
  // A list with no name is the one thing that the notation cannot spell.
  const nameless = nodes.find(
    (node) => node.kind === 'invalid' && node.reason !== 'variable-with-arguments',
  );
  const problem = document.problems[0] ?? (nameless && malformation(nameless));
  if (problem) return failAt(terminal, source, problem);
  terminal.print(printableJson(toReadable(document.root)));
  if (document.comments.length > 0) {
    terminal.tell(
      `Left out ${countOf(document.comments.length, 'comment')}: the notation has none.`,
    );
  }
  return exitCodes.fine;
}

function printJson(terminal: Terminal, source: SourceText): ExitCode {
  try {
    const json = fromReadable(source.text);
    terminal.print(printableJson(formatExpression(json, { indent: '  ' }) ?? json));
    return exitCodes.fine;
  } catch (error) {
    if (error instanceof NotationError) return failAt(terminal, source, error);
    throw error;
  }
}
