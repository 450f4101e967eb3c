import {
  hasLooseAccents,
  looseAccents,
  lostCharacter,
  withComposedAccents,
} from '../../text/characters';
import { DiagnosticList } from '../../text/diagnostic';
import type { SourceText } from '../../text/source-text';
import { forEachYielding, type Yielder } from '../../text/yielder';
import { readJsonRows } from './json-rows';
import type { RowFormat, RowReading, RowSet } from './rows';

/** The one reader of data files: JSON, JSON Lines, CSV and TSV. A bad row is left out alone. */
export async function readRows(
  source: SourceText,
  format: RowFormat,
  yielder: Yielder,
): Promise<RowSet> {
  const reading: RowReading = {
    source,
    format,
    yielder,
    rows: [],
    offsets: [],
    rejected: [],
    diagnostics: new DiagnosticList(),
    slowUntil: 0,
  };
  if (isTableFile(source.path)) {
    const { readTableRows } = await import('./table-rows');
    await readTableRows(reading);
  } else {
    await readJsonRows(reading);
    await composeAccents(reading);
  }
  for (const diagnostic of lostCharacter(source.text)) reading.diagnostics.add(diagnostic);
  const { rows, offsets, rejected, table, diagnostics } = reading;
  return { source, rows, offsets, rejected, table, diagnostics: diagnostics.toArray() };
}

export function isTableFile(path: string): boolean {
  return /\.[ct]sv$/i.test(path);
}

async function composeAccents({
  source,
  format,
  yielder,
  rows,
  diagnostics,
}: RowReading): Promise<void> {
  if (format.isTestData && hasLooseAccents(source.text)) {
    await forEachYielding(
      rows,
      yielder,
      'Composing accents',
      (row, index) => (rows[index] = withComposedAccents(row)),
    );
  } else {
    for (const diagnostic of looseAccents(source.text)) diagnostics.add(diagnostic);
  }
}
