import { diagnose } from '../engine/diagnostics';
import { openFile } from '../ide/api/open';
import type { ConfiguredDiagnostic } from '../ide/api/severity';
import { severities } from '../text/diagnostic';
import type { SourceText } from '../text/source-text';
import { countOf } from '../text/wording';
import { excerpt, headline } from './excerpt';
import { filesNamed, looksForeign, withProject } from './paths';
import {
  colorsOf,
  exitCodes,
  printable,
  printableJson,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';

export type CheckFormat = 'text' | 'json' | 'github';

interface FileDiagnostic extends ConfiguredDiagnostic {
  readonly source: SourceText;
  readonly holdsSecrets?: boolean;
}

interface Report {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: string;
  readonly code: string;
  readonly message: string;
}

export function check(
  terminal: Terminal,
  args: readonly string[],
  format: CheckFormat,
): Promise<ExitCode> {
  return withProject(terminal, async (queries) => {
    const paths = await filesNamed(terminal, queries, args);
    const diagnostics: FileDiagnostic[] = [];
    let checkedCount = 0;
    for (const path of paths) {
      const file = await openFile(queries, path);
      if (!file) {
        terminal.log(printable(`Skipped ${looksForeign(shownPath(terminal, path))}`));
        continue;
      }
      checkedCount++;
      diagnostics.push(
        ...(await diagnose(file)).map((diagnostic) => ({
          ...diagnostic,
          source: file.source,
          holdsSecrets: file.kind.holdsSecrets,
        })),
      );
    }

    if (format === 'json') {
      terminal.print(
        printableJson(
          JSON.stringify(
            { diagnostics: diagnostics.map((diagnostic) => toReport(terminal, diagnostic)) },
            null,
            2,
          ),
        ),
      );
    } else {
      for (const diagnostic of diagnostics) {
        terminal.print(
          format === 'text'
            ? asText(terminal, diagnostic)
            : asAnnotation(toReport(terminal, diagnostic)),
        );
      }
      terminal.log(summary(checkedCount, diagnostics));
    }
    return diagnostics.some(({ severity }) => severity === 'error')
      ? exitCodes.failed
      : exitCodes.fine;
  });
}

function toReport(
  terminal: Terminal,
  { source, span, severity, rule, message }: FileDiagnostic,
): Report {
  const [start, end] = [source.positionAt(span.start), source.positionAt(span.end)];
  return {
    file: shownPath(terminal, source.path),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    code: rule.code,
    message,
  };
}

function asText(
  terminal: Terminal,
  { source, span, severity, rule, message, holdsSecrets }: FileDiagnostic,
): string {
  const { red, yellow, blue, dim } = colorsOf(terminal);
  const paint = { error: red, warning: yellow, info: blue, hint: dim }[severity];
  const heading = `${paint(severity)}: ${printable(message)} ${dim(`[${rule.code}]`)}`;
  return `${(holdsSecrets ? headline : excerpt)(terminal, source, span, heading)}\n`;
}

/** A GitHub Actions workflow command. */
function asAnnotation({
  file,
  line,
  column,
  endLine,
  endColumn,
  severity,
  code,
  message,
}: Report): string {
  const level = severity === 'error' || severity === 'warning' ? severity : 'notice';
  const properties = `file=${file.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},col=${column},endLine=${endLine},endColumn=${endColumn}`;
  return printable(
    `::${level} ${properties},title=${code}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`,
  );
}

function summary(fileCount: number, diagnostics: readonly FileDiagnostic[]): string {
  if (fileCount === 0) return 'No Rulelens files here. "rulelens init" writes a starter project.';
  const counts = severities.flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? countOf(count, severity === 'info' ? 'note' : severity) : [];
  });
  return `Checked ${countOf(fileCount, 'file')}: ${counts.join(', ') || 'no problems'}.`;
}
