import type { Pace } from '../pace';
import { ProblemList } from '../problem';
import { textRules } from '../rules';
import type { SourceText } from '../source-text';
import { readJsonRows } from './json-rows';
import type { RowFormat, RowReading, RowSet } from './rows';

/** The one reader of data files: JSON, JSON Lines, CSV and TSV. A bad row is left out alone. */
export async function readRows(source: SourceText, format: RowFormat, pace: Pace): Promise<RowSet> {
  const reading: RowReading = {
    source,
    format,
    pace,
    rows: [],
    offsets: [],
    rejected: [],
    problems: new ProblemList(),
  };
  if (isTableFile(source.path)) {
    const { readTableRows } = await import('./table-rows');
    await readTableRows(reading);
  } else {
    await readJsonRows(reading);
  }
  reportLostCharacters(reading);
  const { rows, offsets, rejected, table, problems } = reading;
  return { source, rows, offsets, rejected, table, problems: problems.toArray() };
}

export function isTableFile(path: string): boolean {
  return /\.[ct]sv$/i.test(path);
}

function reportLostCharacters({ source, problems }: RowReading): void {
  const start = source.text.indexOf('\ufffd');
  if (start < 0) return;
  problems.add({
    rule: textRules.encoding,
    span: { start, end: start + 1 },
    message:
      'A character was lost here, so comparisons with this text fail. ' +
      'Reopen or export the file in its real encoding, often Windows-1252.',
  });
}
