import {
  hasLooseAccents,
  looseAccents,
  lostCharacter,
  withComposedAccents,
} from '../../text/characters';
import { forEachPaced, type Pace } from '../../text/pace';
import { ProblemList } from '../../text/problem';
import type { SourceText } from '../../text/source-text';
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
    slowUntil: 0,
  };
  if (isTableFile(source.path)) {
    const { readTableRows } = await import('./table-rows');
    await readTableRows(reading);
  } else {
    await readJsonRows(reading);
    await mendAccents(reading);
  }
  for (const problem of lostCharacter(source.text)) reading.problems.add(problem);
  const { rows, offsets, rejected, table, problems } = reading;
  return { source, rows, offsets, rejected, table, problems: problems.toArray() };
}

export function isTableFile(path: string): boolean {
  return /\.[ct]sv$/i.test(path);
}

async function mendAccents({ source, format, pace, rows, problems }: RowReading): Promise<void> {
  if (format.isMock && hasLooseAccents(source.text)) {
    await forEachPaced(
      rows,
      pace,
      'Composing accents',
      (row, index) => (rows[index] = withComposedAccents(row)),
    );
  } else {
    for (const problem of looseAccents(source.text)) problems.add(problem);
  }
}
