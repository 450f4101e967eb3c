// Columns that are not read, or not as they were probably meant.
import { replacement, type Problem, type Rule } from '../../text/problem';
import { textRules } from '../../text/rules';
import { foldSpelling } from '../../text/spelling';
import { quoted } from '../../text/wording';
import { dateReadings } from '../scalars/dates';
import type { Column } from './columns';
import type { TableRecord } from './records';
import { cellProblem, type Sheet } from './sheet';

export function checkHeader(sheet: Sheet, header: TableRecord): void {
  for (const [index, column] of sheet.columns.entries()) {
    const problem = problemOf(sheet, column, index, (rule, message) =>
      cellProblem(sheet, header, index, rule, message),
    );
    if (problem) sheet.reading.problems.add(problem);
  }
}

function problemOf(
  { indexes, reading: { format } }: Sheet,
  { name, type, isGuessed, firstValue }: Column,
  index: number,
  onHeader: (rule: Rule, message: string) => Problem,
): Problem | undefined {
  if (name === '') {
    const message = 'This column has values but no name, so they are not read.';
    return firstValue === undefined ? undefined : onHeader(textRules.invalidValue, message);
  }
  if (indexes.get(name) !== index) {
    const message = `A later column is also named ${quoted(name)}, so this one is not read.`;
    return onHeader(textRules.duplicateKey, message);
  }
  // Elsewhere the platform's rules speak of a name that they do not know.
  if (!isGuessed || !format.isMock) return undefined;

  const meant = [...(format.columnTypes?.keys() ?? [])].find(
    (known) => !indexes.has(known) && foldSpelling(known) === foldSpelling(name),
  );
  // A name in camel case such as `firstName` is intended: some platforms spell their fields so.
  if (meant !== undefined && !/^[a-z]+[A-Z]/.test(name)) {
    const message = `${quoted(name)} is a field of its own, and no column is ${quoted(meant)}.`;
    const problem = onHeader(textRules.doubtfulColumn, message);
    return { ...problem, fixes: [replacement(`Change to ${meant}`, problem.span, meant)] };
  }
  if (type !== 'string' || !isLocalDate(firstValue)) return undefined;
  return onHeader(
    textRules.doubtfulColumn,
    `${quoted(name)} is read as text. To have its dates read, declare it under "fields" in rulelens.json.`,
  );
}

function isLocalDate(cell = ''): boolean {
  return !/^\d{4}-\d\d-\d\d/.test(cell) && Object.values(dateReadings(cell)).some(Boolean);
}
