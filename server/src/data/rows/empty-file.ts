import { severityOf } from '../../text/diagnostic';
import { textRules } from '../../text/rules';
import { spanAt } from '../../text/span';
import type { RowSet } from './rows';

/** An empty JSON list gets no warning: it is how a file says that it has no rows on purpose. */
export function withEmptyWarning(file: RowSet): RowSet {
  const { source, rows, rejected, table, diagnostics } = file;
  if (rows.length > 0 || rejected.length > 0) return file;
  if (diagnostics.some((diagnostic) => severityOf(diagnostic) === 'error')) return file;
  // A spreadsheet saves an empty sheet as delimiters only.
  if (!table && /[^\s,;|"]/.test(source.text)) return file;
  const state = table ? 'has a header but no rows' : 'is empty';
  const message = `This file ${state}. Add rows, or export it again.`;
  const span = spanAt(table?.headerOffset ?? 0);
  return { ...file, diagnostics: [{ rule: textRules.emptyFile, span, message }, ...diagnostics] };
}
