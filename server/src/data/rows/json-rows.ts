// The rows of a JSON file: a list, a list under a key, a row per line, or a single object.
import { replacement, safeReplacement } from '../../text/diagnostic';
import type { ReportSyntax } from '../../text/json/strings';
import type { Token } from '../../text/json/tokens';
import { textRules } from '../../text/rules';
import { spanAt, type Span } from '../../text/span';
import { isObject, kindOf } from '../../text/value';
import { quoted, withArticle } from '../../text/wording';
import { endOfValue, memberAt, membersOf, tokenAt, type Member } from './json-frame';
import { readJsonRow, readJsonRun } from './json-row';
import { keepRow, rejectRow, yieldAt, type RowReading } from './rows';

/** What an API's reply has beside its list. A row has keys of its own. */
const envelopeKey =
  /^(?:next|prev(?:ious)?|count|total|page|pag(?:ination|ing)|meta|links|cursor|limit|offset|has_?more|status_?code)(?:_|$)/i;

export async function readJsonRows(reading: RowReading): Promise<void> {
  const { text, path } = reading.source;
  const first = tokenAt(text, 0, reporterFor(reading));
  if (first.type === '[') {
    const end = await readList(reading, first);
    if (end !== undefined) expectEnd(reading, end);
  } else if (first.type !== '{' || (/\.jsonl$/i.test(path) && !/^\s*\{\s*[\r\n]/.test(text))) {
    await readSequence(reading, first, 'line');
  } else {
    await readObject(reading, first);
  }
}

async function readObject(reading: RowReading, opener: Token): Promise<void> {
  const {
    source: { text },
    format: { listKey, columnTypes },
    yielder,
  } = reading;
  const isNamedList = ({ key, value }: Member): boolean => key === listKey && value.type === '[';
  const { members, end } = await membersOf(text, opener, yielder, isNamedList);
  const own = members.filter(({ key }) => !envelopeKey.test(key));
  const isAlone = tokenAt(text, end).type === 'end';
  const [sole] = own.length === 1 && isAlone ? own : [];
  const isEmptyList = sole?.value.type === '[' && tokenAt(text, sole.value.end).type === ']';
  const list =
    listKey === undefined && (sole?.isListOfObjects || isEmptyList)
      ? sole
      : members.find(isNamedList);
  if (list) return readWrappedList(reading, list.value);

  // `{"data": [...]}` in a customers file is a list under the wrong key, not one odd customer.
  const holdsRows = members.some(({ key, isListOfObjects }) => isListOfObjects || key === listKey);
  if (
    listKey !== undefined &&
    holdsRows &&
    isAlone &&
    !members.some(({ key }) => columnTypes?.has(key))
  ) {
    const message = `Expected a list of rows, at the top level or under the key ${quoted(listKey)}.`;
    reading.diagnostics.add({ rule: textRules.invalidRow, span: opener, message });
    return;
  }
  const isRowPerLine = !isAlone && !/[\r\n]/.test(text.slice(opener.start, end));
  await readSequence(reading, opener, isRowPerLine ? 'line' : 'file');
}

/** Returns the offset after the list, or undefined if it is not closed. */
async function readList(reading: RowReading, opener: Span): Promise<number | undefined> {
  const { text } = reading.source;
  const report = reporterFor(reading);
  let comma: Span | undefined;
  let previous: 'nothing' | 'row' | 'broken row' = 'nothing';
  for (let at = opener.end; ;) {
    const token = tokenAt(text, at, report);
    if (token.type === 'end' || token.type === '}') {
      if (previous !== 'broken row') report(opener, 'This [ has no closing ].');
      return undefined;
    }
    if (token.type === ']') {
      if (comma) reportTrailingComma(reading, comma);
      return token.end;
    }
    if (token.type === ',' || token.type === ':') {
      const isExpected = token.type === ',' && !comma && previous !== 'nothing';
      if (!isExpected) report(token, `Unexpected ${token.type} between rows.`);
      comma = token;
      at = token.end;
      continue;
    }
    if (!comma && previous === 'row') {
      report(
        token,
        'A comma is missing before this row.',
        replacement('Add the comma', spanAt(at), ','),
      );
    }
    const { end, isBroken } = readRun(reading, text, token);
    comma = undefined;
    previous = isBroken ? 'broken row' : 'row';
    at = end;
    if (reading.yielder.shouldYield()) await yieldAt(reading, at);
  }
}

function reportTrailingComma(reading: RowReading, comma: Span): void {
  const fix = safeReplacement('Remove the trailing comma', comma, '');
  reporterFor(reading)(comma, 'JSON does not allow a trailing comma.', fix);
}

async function readWrappedList(reading: RowReading, list: Token): Promise<void> {
  const { text } = reading.source;
  let end = await readList(reading, list);
  while (end !== undefined) {
    const token = tokenAt(text, end, reporterFor(reading));
    const member = token.type === ',' ? memberAt(text, token.end) : undefined;
    if (token.type === '}') expectEnd(reading, token.end);
    else if (token.type === ',' && tokenAt(text, token.end).type === '}') {
      reportTrailingComma(reading, token);
    } else if (!member) {
      reporterFor(reading)(token, 'Expected } to close the object that holds the list.');
    }
    end = member && (await endOfValue(text, member.value, reading.yielder));
  }
}

/** Rows with no list around them. A broken row takes the rest of its line, or of the file. */
async function readSequence(
  reading: RowReading,
  first: Token,
  reach: 'line' | 'file',
): Promise<void> {
  const { text } = reading.source;
  const report = reporterFor(reading);
  const lineEnd = /[\r\n]|$/g;
  let token = first;
  while (token.type !== 'end') {
    lineEnd.lastIndex = token.start;
    const scope = reach === 'line' ? text.slice(0, lineEnd.exec(text)?.index) : text;
    const { end, isBroken } = readRow(reading, scope, token);
    token = tokenAt(text, isBroken ? Math.max(scope.length, end) : end, report);
    if (token.type === ',') token = tokenAt(text, token.end, report);
    if (reading.yielder.shouldYield()) await yieldAt(reading, token.start);
  }
}

/** As many rows as one `JSON.parse` can take, or else the first one alone. */
function readRun(reading: RowReading, text: string, first: Span): ReturnType<typeof readRow> {
  const run = first.start >= reading.slowUntil ? readJsonRun(text, first.start) : undefined;
  if (!run?.rows) {
    if (run) reading.slowUntil = run.end;
    return readRow(reading, text, first);
  }
  run.rows.forEach((row, index) => keepRow(reading, run.offsets[index] ?? 0, row));
  return { end: run.end, isBroken: false };
}

function readRow(
  reading: RowReading,
  text: string,
  first: Span,
): { end: number; isBroken: boolean } {
  const { value, end, diagnostics = [] } = readJsonRow(text, first.start);
  const { numberKey } = reading.format;
  if (value === undefined) {
    rejectRow(reading, first.start, diagnostics);
  } else if (isObject(value)) {
    keepRow(reading, first.start, value);
  } else if (numberKey !== undefined && kindOf(value) === 'integer') {
    keepRow(reading, first.start, { [numberKey]: value });
  } else {
    const message = `A row must be an object, and this is ${value === null ? 'null' : withArticle(kindOf(value))}.`;
    rejectRow(reading, first.start, [
      { rule: textRules.invalidRow, span: { start: first.start, end }, message },
    ]);
  }
  return { end: Math.max(end, first.end), isBroken: value === undefined };
}

function expectEnd(reading: RowReading, offset: number): void {
  const report = reporterFor(reading);
  const token = tokenAt(reading.source.text, offset, report);
  if (token.type !== 'end') {
    report(token, 'This comes after the end of the rows, so it is not read.');
  }
}

function reporterFor({ diagnostics }: RowReading): ReportSyntax {
  return ({ start, end }, message, fix) =>
    diagnostics.add({ rule: textRules.syntax, span: { start, end }, message, fixes: fix && [fix] });
}
