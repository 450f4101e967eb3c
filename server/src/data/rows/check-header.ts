// Columns that are not read, or not as they were probably meant.
import { replacement, sourceFix, type Diagnostic } from '../../text/diagnostic';
import { textRules } from '../../text/rules';
import type { Span } from '../../text/span';
import { foldSpelling } from '../../text/spelling';
import { quoted } from '../../text/wording';
import { dateReadings } from '../scalars/dates';
import type { Column } from './columns';
import type { RowReading } from './rows';
import { columnFix } from './settings';

export function checkHeader(
  { format, diagnostics }: RowReading,
  columns: readonly Column[],
  used: readonly Column[],
  spanOf: (column: Column) => Span,
): void {
  const read = new Map(columns.map((column) => [column.name, column]));
  const isUsed = new Set(used);
  const absent = [...(format.columnTypes?.keys() ?? [])].filter((name) => !read.has(name));
  const table = {
    absent: new Map(absent.reverse().map((name) => [foldSpelling(name), name])),
    declaredHeaders: new Set(
      [...read.values()].filter(({ isGuessed }) => !isGuessed).map(({ header }) => header),
    ),
  };
  for (const column of columns) {
    const found =
      (isUsed.has(column) ? undefined : notRead(column)) ??
      (format.isTestData ? misread(column, table, spanOf(column)) : undefined);
    if (found) diagnostics.add({ ...found, span: spanOf(column) });
  }
}

type Unplaced = Omit<Diagnostic, 'span'>;

interface TableNames {
  /** The known fields that have no column, by their folded spelling. */
  readonly absent: ReadonlyMap<string, string>;
  readonly declaredHeaders: ReadonlySet<string>;
}

function notRead({ header, name, setting, filledCount }: Column): Unplaced | undefined {
  if (name !== '') {
    const message = `A later column is also named ${quoted(name)}, so this one is not read.`;
    return { rule: textRules.duplicateKey, message };
  }
  if (setting === null || filledCount === 0) return undefined;
  if (header === '') {
    return {
      rule: textRules.invalidValue,
      message: 'This column has values but no name, so they are not read.',
    };
  }
  return {
    rule: textRules.duplicateKey,
    message: `"sources" reads another column as ${quoted(header)}, so this one is not read.`,
    fixes: [sourceFix('Leave this column out', ['columns', header], null)],
  };
}

/** In files other than test data, the platform's own rules report unknown names. */
function misread(
  { header, name, type, isGuessed, setting, examples: [example = ''] }: Column,
  { absent, declaredHeaders }: TableNames,
  span: Span,
): Unplaced | undefined {
  if (!isGuessed || name === '') return undefined;
  const rule = textRules.doubtfulColumn;
  const meant = absent.get(foldSpelling(name));
  // A name in camel case such as `firstName` is intended: some platforms spell their fields so.
  if (meant !== undefined && !setting && !/^[a-z]+[A-Z]/.test(name)) {
    return {
      rule,
      message: `${quoted(name)} is read as a custom field, and there is no column ${quoted(meant)}.`,
      fixes: [
        replacement(`Change to ${meant}`, span, meant),
        sourceFix(`Read this column as ${meant}`, ['columns', header], meant),
      ],
    };
  }
  if (type !== 'string' || declaredHeaders.has(header) || !isLocalDate(example)) return undefined;
  return {
    rule,
    message: `${quoted(name)} is read as text. To read it as dates, declare it under "fields" in rulelens.json.`,
    fixes: [columnFix('Read this column as dates', header, { ...setting, type: 'date' })],
  };
}

function isLocalDate(cell: string): boolean {
  return !/^\d{4}-\d\d-\d\d/.test(cell) && Object.values(dateReadings(cell)).some(Boolean);
}
