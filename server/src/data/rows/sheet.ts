import type { Diagnostic, Rule } from '../../text/diagnostic';
import type { Column } from './columns';
import { cellSpan, type TableRecord } from './records';
import type { RowReading } from './rows';

/** A table whose columns are settled. */
export interface Sheet {
  readonly reading: RowReading;
  readonly delimiter: string;
  readonly columns: readonly Column[];
  /** The index of the column that each name is read from. */
  readonly indexes: ReadonlyMap<string, number>;
}

export function cellDiagnostic(
  { reading: { source }, delimiter }: Sheet,
  { line }: TableRecord,
  index: number,
  rule: Rule,
  message: string,
): Diagnostic {
  return { rule, span: cellSpan(source.text, source.lineStart(line), index, delimiter), message };
}
