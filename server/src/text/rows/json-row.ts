// Reads one row at the speed of `JSON.parse`, and builds a tree only when that will not do.
import { parseJsonValueAt } from '../json/parse';
import { valueOf } from '../json/tree';
import { limits } from '../limits';
import type { Problem } from '../problem';
import type { JsonValue } from '../value';

export interface JsonRow {
  /** Absent when the text has a fault. */
  readonly value?: JsonValue;
  readonly end: number;
  readonly problems?: readonly Problem[];
}

const [quote, backslash, zero, nine] = [0x22, 0x5c, 0x30, 0x39];
const [openBracket, closeBracket, openBrace, closeBrace] = [0x5b, 0x5d, 0x7b, 0x7d];
/** Up to 15 digits always survive in a double. */
const safeDigits = 15;
/** Bounds the search for the end of a row that has lost its closing brace. */
const longestQuickRow = 100_000;

export function readJsonRow(text: string, start: number): JsonRow {
  const end = endOfPlainContainer(text, start);
  if (end !== undefined) {
    try {
      // `JSON.parse` gives nothing but JSON values.
      return { value: JSON.parse(text.slice(start, end)) as JsonValue, end };
    } catch {
      // The tolerant parser names the fault.
    }
  }
  const { node, problems } = parseJsonValueAt(text, start);
  return problems.length > 0
    ? { end: node.end, problems }
    : { value: valueOf(node), end: node.end };
}

/** Where the brackets at `start` balance, unless they hold a long number or nest too deep. */
function endOfPlainContainer(text: string, start: number): number | undefined {
  const stop = Math.min(text.length, start + longestQuickRow);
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
