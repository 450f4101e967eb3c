// Puts the values of one row together, for tables and JSON alike.
import type { PathDiagnostic } from '../../text/json/path-diagnostic';
import { writeText } from '../../text/json/write';
import { textRules } from '../../text/rules';
import { getOwn, setOwn, type JsonObject, type JsonValue } from '../../text/value';
import { quoted } from '../../text/wording';
import { CellError, describeCellError } from './cells';
import { hasWordsReported } from './check-answers';
import { noteUnreadable, type ReadColumn, type RowReading } from './rows';

export type NamedType = Pick<ReadColumn, 'header' | 'name' | 'type' | 'isGuessed'>;

export class RowBuilder {
  readonly diagnostics: PathDiagnostic[] = [];
  /** By consent field: the header of the column whose answer the row has. */
  #answeredBy: Map<string, string> | undefined;

  constructor(
    private readonly reading: RowReading,
    readonly row: JsonObject = {},
  ) {}

  /** `cell` is what the file has. The row keeps it in place of a value that cannot be read. */
  put(column: NamedType, cell: JsonValue, value: JsonValue | CellError): void {
    const { format } = this.reading;
    const kept = value instanceof CellError ? writeText(cell) : value;
    if (value instanceof CellError) {
      noteUnreadable(this.reading, column, writeText(cell));
      if (!hasWordsReported(format, column)) {
        this.diagnostics.push(describeCellError(format, column, writeText(cell), value));
      }
    }
    if (format.consentFields?.has(column.name)) this.#putConsent(column, kept);
    else setOwn(this.row, column.name, kept);
  }

  #putConsent({ header, name }: NamedType, value: JsonValue): void {
    const other = this.#answeredBy?.get(name);
    const earlier = other === undefined ? null : (getOwn(this.row, name) ?? null);
    if (other !== undefined && typeof value === 'boolean' && earlier === !value) {
      const [no, yes] = value ? [other, header] : [header, other];
      this.diagnostics.push({
        rule: textRules.doubtfulConsent,
        path: [name],
        message: `${quoted(no)} says no and ${quoted(yes)} says yes, so ${name} is false.`,
      });
    }
    if (other !== undefined && stricterConsent(earlier, value) === earlier) return;
    setOwn(this.row, name, value);
    (this.#answeredBy ??= new Map()).set(name, header);
  }
}

/** "No" wins over a cell that cannot be read, which wins over "yes", which wins over no value. */
export function stricterConsent(a: JsonValue, b: JsonValue): JsonValue {
  const strictness = (value: JsonValue): number => {
    if (typeof value === 'boolean') return value ? 1 : 3;
    return value === null ? 0 : 2;
  };
  return strictness(b) > strictness(a) ? b : a;
}
