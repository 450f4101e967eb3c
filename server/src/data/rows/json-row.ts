// Reads one row at the speed of `JSON.parse`, and builds a tree only when that will not do.
import type { Diagnostic } from '../../text/diagnostic';
import { parseJsonValueAt } from '../../text/json/parse';
import { valueOf } from '../../text/json/tree';
import { limits } from '../../text/limits';
import type { JsonObject, JsonValue } from '../../text/value';

export interface JsonRow {
  /** Absent when the text has an error. */
  readonly value?: JsonValue;
  readonly end: number;
  readonly diagnostics?: readonly Diagnostic[];
}

const space = 0x20;
const quote = 0x22;
const comma = 0x2c;
const zero = 0x30;
const nine = 0x39;
const openBracket = 0x5b;
const backslash = 0x5c;
const closeBracket = 0x5d;
const openBrace = 0x7b;
const closeBrace = 0x7d;

/** Short enough that dozens of runs fit in one time slice. */
const maxRunLength = 8_000;
/** Up to 15 digits always survive in a double. */
const safeDigits = 15;
/** Bounds the search for the end of a row that has lost its closing brace. */
const maxQuickRowLength = 100_000;

export function readJsonRow(text: string, start: number): JsonRow {
  const end = endOfPlainContainer(text, start);
  if (end !== undefined) {
    try {
      // `JSON.parse` gives nothing but JSON values.
      return { value: JSON.parse(text.slice(start, end)) as JsonValue, end };
    } catch {
      // The tolerant parser names the error.
    }
  }
  const { node, diagnostics } = parseJsonValueAt(text, start);
  return diagnostics.length > 0
    ? { end: node.end, diagnostics }
    : { value: valueOf(node), end: node.end };
}

export interface JsonRun {
  /** Absent when one of them has an error, or there is none. */
  readonly rows?: readonly JsonObject[];
  readonly offsets: readonly number[];
  readonly end: number;
}

/** The objects that follow one another from `start`, with commas between. One call parses many. */
export function readJsonRun(text: string, start: number): JsonRun {
  const offsets: number[] = [];
  let end = start;
  for (let at = start; text.charCodeAt(at) === openBrace && at < start + maxRunLength;) {
    const rowEnd = endOfPlainContainer(text, at);
    if (rowEnd === undefined) break;
    offsets.push(at);
    end = rowEnd;
    at = afterSpace(text, end);
    if (text.charCodeAt(at) !== comma) break;
    at = afterSpace(text, at + 1);
  }
  if (offsets.length === 0) return { offsets, end };
  try {
    // Each item started with a brace, so it is an object.
    return { rows: JSON.parse(`[${text.slice(start, end)}]`) as JsonObject[], offsets, end };
  } catch {
    return { offsets, end };
  }
}

function afterSpace(text: string, start: number): number {
  let at = start;
  while (text.charCodeAt(at) <= space) at++;
  return at;
}

/** Where the brackets at `start` balance, unless they hold a long number or nest too deep. */
function endOfPlainContainer(text: string, start: number): number | undefined {
  const stop = Math.min(text.length, start + maxQuickRowLength);
  let depth = 0;
  let digits = 0;
  for (let at = start; at < stop; at++) {
    const code = text.charCodeAt(at);
    digits = code >= zero && code <= nine ? digits + 1 : 0;
    if (code === openBrace || code === openBracket) depth++;
    else if (code === closeBrace || code === closeBracket) {
      if (--depth === 0) return at + 1;
    } else if (code === quote) {
      for (at++; at < stop && text.charCodeAt(at) !== quote; at++) {
        if (text.charCodeAt(at) === backslash) at++;
      }
    }
    if (depth <= 0 || depth > limits.nesting || digits > safeDigits) return undefined;
  }
  return undefined;
}
