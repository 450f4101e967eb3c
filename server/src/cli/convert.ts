import { fromReadable } from '../expression/readable/parse';
import { toReadable } from '../expression/readable/print';
import { NotationError } from '../expression/readable/tokens';
import { formatExpression } from '../expression/syntax/format';
import { invalidCall } from '../expression/syntax/malformed';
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
  const { source, error } = await withProject(terminal, (queries) =>
    readArgument(terminal, queries, file),
  );
  if (error) return failAt(terminal, source, error);
  return target === 'readable' ? printReadable(terminal, source) : printJson(terminal, source);
}

function printReadable(terminal: Terminal, source: SourceText): ExitCode {
  const { document, nodes } = parseExpression(source.text);
  // A list with no name is the one thing that the notation cannot spell.
  const nameless = nodes.find(
    (node) => node.kind === 'invalid' && node.reason !== 'variable-with-arguments',
  );
  const diagnostic = document.diagnostics[0] ?? (nameless && invalidCall(nameless));
  if (diagnostic) return failAt(terminal, source, diagnostic);
  terminal.print(printableJson(toReadable(document.root)));
  if (document.comments.length > 0) {
    terminal.log(
      `Left out ${countOf(document.comments.length, 'comment')}: the readable notation has no comments.`,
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
