import { diagnose } from '../engine/diagnostics';
import { openFile } from '../ide/api/open';
import type { Diagnostic } from '../ide/api/severity';
import { severities } from '../text/problem';
import type { SourceText } from '../text/source-text';
import { countOf } from '../text/wording';
import { excerpt, headline } from './excerpt';
import { filesNamed, looksForeign, withProject } from './paths';
import {
  coloursOf,
  exitCodes,
  printable,
  printableJson,
  shownPath,
  type ExitCode,
  type Terminal,
} from './terminal';

export type CheckFormat = 'text' | 'json' | 'github';

interface Finding extends Diagnostic {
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
  return withProject(terminal, async (reader) => {
    const paths = await filesNamed(terminal, reader, args);
    const findings: Finding[] = [];
    let checkedCount = 0;
    for (const path of paths) {
      const file = await openFile(reader, path);
      if (!file) {
        terminal.tell(printable(`Skipped ${looksForeign(shownPath(terminal, path))}`));
        continue;
      }
      checkedCount++;
      findings.push(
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
            { diagnostics: findings.map((finding) => toReport(terminal, finding)) },
            null,
            2,
          ),
        ),
      );
    } else {
      for (const finding of findings) {
        terminal.print(
          format === 'text' ? asText(terminal, finding) : asAnnotation(toReport(terminal, finding)),
        );
      }
      terminal.tell(summary(checkedCount, findings));
    }
    return findings.some(({ severity }) => severity === 'error')
      ? exitCodes.failed
      : exitCodes.fine;
  });
}

function toReport(terminal: Terminal, { source, span, severity, rule, message }: Finding): Report {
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
  { source, span, severity, rule, message, holdsSecrets }: Finding,
): string {
  const { red, yellow, blue, dim } = coloursOf(terminal);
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

function summary(fileCount: number, findings: readonly Finding[]): string {
  if (fileCount === 0) return 'No Rulelens files here. "rulelens init" writes a starter project.';
  const counts = severities.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? countOf(count, severity === 'info' ? 'note' : severity) : [];
  });
  return `Checked ${countOf(fileCount, 'file')}: ${counts.join(', ') || 'no problems'}.`;
}
