// Walks the frame around the rows of a JSON file: a list, a list under a key, or a row per line.
import { Tokenizer, type Token } from '../json/tokens';
import { replacement, safeReplacement, type Fix } from '../problem';
import { textRules } from '../rules';
import { spanAt, type Span } from '../span';
import { isObject, kindOf } from '../value';
import { quoted, withArticle } from '../wording';
import { readJsonRow } from './json-row';
import { keepRow, rejectRow, type RowReading } from './rows';

export async function readJsonRows(reading: RowReading): Promise<void> {
  const { text, path } = reading.source;
  const first = tokenAt(text, 0);
  if (first.type === 'end') return;
  if (first.type === '[') {
    expectEnd(reading, await readList(reading, first));
    return;
  }
  const isLines = /\.(?:jsonl|ndjson)$/i.test(path);
  if (isLines || !(await readWrappedList(reading, first))) await readLines(reading);
}

/** Returns the offset after the list, or nothing if it is not closed. */
async function readList(reading: RowReading, opener: Span): Promise<number | undefined> {
  const { text } = reading.source;
  let comma: Span | undefined;
  let previous: 'nothing' | 'row' | 'broken row' = 'nothing';
  for (let at = opener.end; ;) {
    const token = tokenAt(text, at, reading);
    if (token.type === 'end' || token.type === '}') {
      if (previous !== 'broken row') reportSyntax(reading, opener, 'This [ has no closing ].');
      return undefined;
    }
    if (token.type === ']') {
      const fix = comma && safeReplacement('Remove the trailing comma', comma, '');
      if (comma) reportSyntax(reading, comma, 'JSON does not allow a trailing comma.', fix);
      return token.end;
    }
    if (token.type === ',' || token.type === ':') {
      const isDue = token.type === ',' && !comma && previous !== 'nothing';
      if (!isDue) reportSyntax(reading, token, `Unexpected ${token.type} between rows.`);
      [comma, at] = [token, token.end];
      continue;
    }
    if (!comma && previous === 'row') {
      const fix = replacement('Add the comma', spanAt(at), ',');
      reportSyntax(reading, token, 'A comma is missing before this row.', fix);
    }
    const { end, isBroken } = readRow(reading, text, token);
    [comma, previous, at] = [undefined, isBroken ? 'broken row' : 'row', end];
    if (reading.pace.isDue()) await reading.pace.pause();
  }
}

/** Reads `{"customers": [...]}`. False if the object turns out to be a row itself. */
async function readWrappedList(reading: RowReading, opener: Token): Promise<boolean> {
  const { text } = reading.source;
  const list = findWrappedList(reading, opener);
  if (!list) return false;
  // Only the end of the list shows whether its key is the sole one, so try it on the side first.
  if (reading.format.listKey === undefined && !(await isLastMember(reading, list))) return false;

  let end = await readList(reading, list);
  while (end !== undefined) {
    const token = tokenAt(text, end, reading);
    const value = token.type === ',' ? memberAt(text, token.end)?.value : undefined;
    if (value) {
      const member = readJsonRow(text, value.start);
      for (const problem of member.problems ?? []) reading.problems.add(problem);
      end = Math.max(member.end, value.end);
    } else {
      if (token.type === '}') expectEnd(reading, token.end);
      else reportSyntax(reading, token, 'Expected } to close the object that holds the list.');
      break;
    }
  }
  return true;
}

function findWrappedList(
  { source: { text }, format }: RowReading,
  opener: Token,
): Span | undefined {
  let member = opener.type === '{' ? memberAt(text, opener.end) : undefined;
  while (member) {
    const isList = member.value.type === '[';
    if (format.listKey === undefined) {
      const firstItem = tokenAt(text, member.value.end).type;
      return isList && (firstItem === '{' || firstItem === ']') ? member.value : undefined;
    }
    if (isList && member.key === format.listKey) return member.value;
    const next = tokenAt(text, readJsonRow(text, member.value.start).end);
    member = next.type === ',' ? memberAt(text, next.end) : undefined;
  }
  return undefined;
}

/** Whether the file ends with this list and a brace, and no other key follows the list. */
async function isLastMember(reading: RowReading, list: Span): Promise<boolean> {
  const { text } = reading.source;
  let token = tokenAt(text, list.end);
  while (token.type !== ']' && token.type !== 'end') {
    const end = token.type === '{' ? readJsonRow(text, token.start).end : token.end;
    token = tokenAt(text, Math.max(end, token.end));
    if (reading.pace.isDue()) await reading.pace.pause();
  }
  const closer = tokenAt(text, token.end);
  return closer.type !== ',' && tokenAt(text, closer.end).type === 'end';
}

/** One row after another: JSON Lines, or a file that holds a single object. */
async function readLines(reading: RowReading): Promise<void> {
  const { text, path } = reading.source;
  const lineEnd = /[\r\n]|$/g;
  let token = tokenAt(text, 0, reading);
  const isRowPerLine =
    isWholeOnItsLine(text, token.start) || (/\.jsonl$/i.test(path) && !/^\{\s*[\r\n]/.test(text));
  while (token.type !== 'end') {
    // A broken line must not swallow the lines after it.
    lineEnd.lastIndex = token.start;
    const scope = isRowPerLine ? text.slice(0, lineEnd.exec(text)?.index) : text;
    const { end, isBroken } = readRow(reading, scope, token);
    token = tokenAt(text, isBroken ? Math.max(scope.length, end) : end, reading);
    if (token.type === ',') token = tokenAt(text, token.end, reading);
    if (reading.pace.isDue()) await reading.pace.pause();
  }
  if (!isRowPerLine) checkLoneObject(reading);
}

function isWholeOnItsLine(text: string, start: number): boolean {
  const { value, end } = readJsonRow(text, start);
  const isOneLine = value !== undefined && !/[\r\n]/.test(text.slice(start, end));
  return isOneLine && tokenAt(text, end).type !== 'end';
}

/** `{"data": [...]}` in a customers file is a list under the wrong key, not one odd customer. */
function checkLoneObject(reading: RowReading): void {
  const { rows, offsets, format } = reading;
  const [row, start = 0] = [rows[0], offsets[0]];
  if (format.listKey === undefined || rows.length !== 1 || !row) return;
  const values = Object.values(row);
  const holdsRows = values.some((value) => Array.isArray(value) && isObject(value[0]));
  const hasKnownField = Object.keys(row).some((key) => format.columnTypes?.has(key));
  if (hasKnownField || !(holdsRows || Object.hasOwn(row, format.listKey))) return;
  rows.length = offsets.length = 0;
  reading.problems.add({
    rule: textRules.invalidRow,
    span: { start, end: start + 1 },
    message: `Expected a list of rows, bare or under the key ${quoted(format.listKey)}.`,
  });
}

function readRow(
  reading: RowReading,
  text: string,
  first: Span,
): { end: number; isBroken: boolean } {
  const { value, end, problems = [] } = readJsonRow(text, first.start);
  if (isObject(value)) {
    keepRow(reading, first.start, value);
  } else if (value === undefined) {
    rejectRow(reading, first.start, problems);
  } else {
    const found = value === null ? 'null' : withArticle(kindOf(value));
    const message = `A row must be an object, and this is ${found}.`;
    rejectRow(reading, first.start, [
      { rule: textRules.invalidRow, span: { start: first.start, end }, message },
    ]);
  }
  return { end: Math.max(end, first.end), isBroken: value === undefined };
}

function memberAt(text: string, offset: number): { key: string; value: Token } | undefined {
  const key = tokenAt(text, offset);
  const colon = tokenAt(text, key.end);
  if (key.type !== 'string' || text[key.start] !== '"' || colon.type !== ':') return undefined;
  return { key: key.value, value: tokenAt(text, colon.end) };
}

/** With `reading`, faults in the space before the token are reported. */
function tokenAt(text: string, offset: number, reading?: RowReading): Token {
  // A tokenizer for each comma and brace of a large file would cost more than parsing the rows.
  let start = offset;
  while (start < text.length && ' \t\r\n'.includes(text.charAt(start))) start++;
  const character = text.charAt(start);
  if (character === ',' || character === '{') return { type: character, start, end: start + 1 };

  const faults: Parameters<typeof reportSyntax>[] = [];
  const token = new Tokenizer(
    text,
    start,
    (...fault) => reading && faults.push([reading, ...fault]),
  ).next();
  for (const fault of faults) if (fault[1].end <= token.start) reportSyntax(...fault);
  return token;
}

function expectEnd(reading: RowReading, offset: number | undefined): void {
  if (offset === undefined) return;
  const token = tokenAt(reading.source.text, offset, reading);
  if (token.type !== 'end')
    reportSyntax(reading, token, 'The rows have ended before this, so it is not read.');
}

function reportSyntax(
  { problems }: RowReading,
  { start, end }: Span,
  message: string,
  fix?: Fix,
): void {
  problems.add({ rule: textRules.syntax, span: { start, end }, message, fixes: fix && [fix] });
}
