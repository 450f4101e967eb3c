// The apostrophe with which spreadsheets and their exports say that a cell is text.
import { readBoolean } from '../scalars/booleans';
import { looksNumeric, withNarrowDigits } from '../scalars/numbers';

const formula = /^[=+\-@\t\r]/;
/** A spreadsheet takes these for numbers, and runs nothing. */
const harmless = /^(?:\+\d[\d ]*|-\d+(?:\.\d+)?)$/;

/** Cells that mean no value in any column. */
export const nullWords: readonly string[] = ['NULL', 'null', '\\N', '#N/A'];

/** In English, German, French, Spanish, Italian, Dutch, Finnish and Swedish. */
const errorNames = [
  ...['DIV/0', 'VALUE', 'REF', 'NAME', 'NUM', 'NULL', 'SPILL', 'CALC', 'ERROR'],
  ...['WERT', 'BEZUG', 'ZAHL', 'VALEUR', 'NOM', 'NOMBRE', 'VALOR', 'VALORE', 'RIF', 'NOME'],
  ...['DEEL/0', 'WAARDE', 'VERW', 'NAAM', 'GETAL', 'JAKO/0', 'ARVO', 'VIITTAUS', 'NIMI', 'LUKU'],
  ...['DIVISION/0', 'VÄRDEFEL', 'REFERENS', 'NAMN', 'OGILTIGT'],
];
const errorForm = new RegExp(`^#[¡¿]?(?:${errorNames.join('|')})[!?]$`);

/** What a formula gives when it fails. `#N/A` is no value. */
export function isSpreadsheetError(cell: string): boolean {
  return cell.startsWith('#') && errorForm.test(cell);
}

export function wouldRun(text: string): boolean {
  return formula.test(text) && !harmless.test(text);
}

/** It would not come back as the same text from a column of unknown type. */
export function wouldBeConverted(text: string): boolean {
  return (
    /^[[{]/.test(text) ||
    looksNumeric(withNarrowDigits(text)) ||
    readBoolean(text, 'spreadsheets') !== undefined
  );
}

/** `00100` for `'00100` and `="00100"`. Undefined for `'t Hooft` and any other cell with no guard. */
export function unguarded(cell: string): string | undefined {
  if (cell.startsWith('="')) return /^="([^"]*)"$/.exec(cell)?.[1];
  if (!cell.startsWith("'")) return undefined;
  const text = cell.replace(/^'+/, '');
  const isGuard =
    formula.test(text) ||
    /^\d[^a-z']*$/.test(text) ||
    nullWords.includes(text) ||
    wouldBeConverted(text);
  return isGuard ? cell.slice(1) : undefined;
}
