// Writes a small .xlsx file.
import { strToU8, zipSync } from 'fflate';

type Value = string | number | boolean | Date | null;

const spreadsheet = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function cellXml(value: Value, address: string) {
  if (value === null) return '';
  if (typeof value === 'string' && /^#[A-Z]/.test(value))
    return `<c r="${address}" t="e"><f>1/0</f><v>${value}</v></c>`;
  if (typeof value === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${escape(value)}</t></is></c>`;
  if (typeof value === 'boolean') return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  const days = (value.getTime() - Date.UTC(1899, 11, 30)) / (24 * 3600 * 1000);
  return `<c r="${address}" s="1"><v>${days}</v></c>`;
}

function rowsXml(rows: Value[][]) {
  const cells = (row: Value[], number: number) =>
    row.map((value, at) => cellXml(value, `${'ABCDEFGHIJ'[at]}${number}`));
  return rows
    .map((row, index) => `<row r="${index + 1}">${cells(row, index + 1).join('')}</row>`)
    .join('');
}

/** A sheet is its rows, or the XML of its rows. */
export function workbook(sheets: Record<string, Value[][] | string>) {
  const names = Object.keys(sheets);
  const links = names.map(
    (_, at) =>
      `<Relationship Id="s${at}" Type="${relation}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
  );
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns="${spreadsheet}" xmlns:r="${relation}"><sheets>${names.map((name, at) => `<sheet name="${escape(name)}" sheetId="${at + 1}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}<Relationship Id="styles" Type="${relation}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${spreadsheet}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
  };
  for (const [at, rows] of Object.values(sheets).entries()) {
    const xml = typeof rows === 'string' ? rows : rowsXml(rows);
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet xmlns="${spreadsheet}"><sheetData>${xml}</sheetData></worksheet>`;
  }
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
