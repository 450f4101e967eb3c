// Columns that are not read, or not as they were probably meant.
import { replacement, type Diagnostic, type Rule } from '../../text/diagnostic';
import { textRules } from '../../text/rules';
import { foldSpelling } from '../../text/spelling';
import { quoted } from '../../text/wording';
import { dateReadings } from '../scalars/dates';
import type { Column } from './columns';
import type { TableRecord } from './records';
import { cellDiagnostic, type Sheet } from './sheet';

export function checkHeader(sheet: Sheet, header: TableRecord): void {
  for (const [index, column] of sheet.columns.entries()) {
    const diagnostic = diagnosticOf(sheet, column, index, (rule, message) =>
      cellDiagnostic(sheet, header, index, rule, message),
    );
    if (diagnostic) sheet.reading.diagnostics.add(diagnostic);
  }
}

function diagnosticOf(
  { indexes, reading: { format } }: Sheet,
  { name, type, isGuessed, firstValue }: Column,
  index: number,
  onHeader: (rule: Rule, message: string) => Diagnostic,
): Diagnostic | undefined {
  if (name === '') {
    const message = 'This column has values but no name, so they are not read.';
    return firstValue === undefined ? undefined : onHeader(textRules.invalidValue, message);
  }
  if (indexes.get(name) !== index) {
    const message = `A later column is also named ${quoted(name)}, so this one is not read.`;
    return onHeader(textRules.duplicateKey, message);
  }
  // In other files, the platform's own rules report unknown names.
  if (!isGuessed || !format.isTestData) return undefined;

  const meant = [...(format.columnTypes?.keys() ?? [])].find(
    (known) => !indexes.has(known) && foldSpelling(known) === foldSpelling(name),
  );
  // A name in camel case such as `firstName` is intended: some platforms spell their fields so.
  if (meant !== undefined && !/^[a-z]+[A-Z]/.test(name)) {
    const message = `${quoted(name)} is read as a custom field, and there is no column ${quoted(meant)}.`;
    const diagnostic = onHeader(textRules.doubtfulColumn, message);
    return { ...diagnostic, fixes: [replacement(`Change to ${meant}`, diagnostic.span, meant)] };
  }
  if (type !== 'string' || !isLocalDate(firstValue)) return undefined;
  return onHeader(
    textRules.doubtfulColumn,
    `${quoted(name)} is read as text. To read it as dates, declare it under "fields" in rulelens.json.`,
  );
}

function isLocalDate(cell = ''): boolean {
  return !/^\d{4}-\d\d-\d\d/.test(cell) && Object.values(dateReadings(cell)).some(Boolean);
}
