import { createScanner, ScanError, SyntaxKind, type JSONScanner } from 'jsonc-parser';
import { replacement, safeReplacement } from '../diagnostic';
import { spanAt, type Span } from '../span';
import { shorten } from '../wording';
import {
  isWrongQuote,
  readPlainString,
  readString,
  readWronglyQuoted,
  type ReportSyntax,
} from './strings';
import type { AtomNode, Comment, StringNode } from './tree';

export type Token = Punctuation | StringNode | AtomNode;

export interface Punctuation extends Span {
  readonly type: '[' | ']' | '{' | '}' | ',' | ':' | 'end';
}

const atom = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const word = /[^][^\s"[\]{},:/\u200b-\u200f\u2060]*/y;
const markdownFence = /`{3,}\w*/y;
const oddSpace = /(?:[^\S \t\r\n]|[\u200b-\u200f\u2060])+/y;
const foreignKeywords = new Map([
  ['true', 'true'],
  ['false', 'false'],
  ['null', 'null'],
  ['none', 'null'],
]);

/** Turns any text into JSON tokens, reporting what it had to repair. */
export class Tokenizer {
  readonly comments: Comment[] = [];
  readonly #scanner: JSONScanner;
  #position: number;
  #isAtLineStart = true;

  constructor(
    private readonly text: string,
    start: number,
    private readonly report: ReportSyntax,
  ) {
    this.#scanner = createScanner(text);
    this.#position = start;
  }

  next(): Token {
    this.#skipTrivia();
    const token = this.#read(this.#position);
    this.#position = token.end;
    this.#isAtLineStart = false;
    return token;
  }

  #read(start: number): Token {
    const character = this.text.charAt(start);
    switch (character) {
      case '':
        return { type: 'end', ...spanAt(this.text.length) };
      case '[':
      case ']':
      case '{':
      case '}':
      case ',':
      case ':':
        return { type: character, start, end: start + 1 };
      case '"': {
        const plain = readPlainString(this.text, start);
        if (plain) return plain;
        const end = this.#scanFrom(start).end;
        const [value, error] = [this.#scanner.getTokenValue(), this.#scanner.getTokenError()];
        return readString(this.text, { start, end, value, error }, this.report);
      }
      default:
        if (isWrongQuote(character)) return readWronglyQuoted(this.text, start, this.report);
        return this.#readWord(start);
    }
  }

  #readWord(start: number): AtomNode | StringNode {
    word.lastIndex = start;
    const raw = word.exec(this.text)?.[0] ?? '';
    const span = { start, end: start + raw.length };
    if (atom.test(raw)) return { type: 'atom', start, end: span.end, raw };

    const keyword = foreignKeywords.get(raw.toLowerCase());
    if (keyword) {
      const fix = safeReplacement(`Change to ${keyword}`, span, keyword);
      this.report(span, `JSON spells this ${keyword}.`, fix);
      return { type: 'atom', ...span, raw: keyword };
    }
    const message = /^[-+.\d]+$/.test(raw)
      ? `${shorten(raw, 40)} is not a JSON number. Write it like 7 or 0.5, or in quotes as text.`
      : 'Text needs double quotes.';
    this.report(span, message, replacement('Add quotes', span, JSON.stringify(raw)));
    return { type: 'string', ...span, value: raw, raw, content: span, isClosed: false };
  }

  #skipTrivia(): void {
    for (;;) {
      const character = this.text.charAt(this.#position);
      if (character === '\n' || character === '\r') this.#isAtLineStart = true;
      else if (character !== ' ' && character !== '\t') {
        const isPrintable = character > ' ' && character <= '~';
        if (character === '/' && this.#skipComment()) continue;
        if (character === '`' && this.#skipMarkdownFence()) continue;
        if (!isPrintable && this.#skipOddSpace()) continue;
        return;
      }
      this.#position++;
    }
  }

  #skipComment(): boolean {
    const start = this.#position;
    const { kind, end } = this.#scanFrom(start);
    if (kind !== SyntaxKind.LineCommentTrivia && kind !== SyntaxKind.BlockCommentTrivia) {
      return false;
    }
    if (this.#scanner.getTokenError() === ScanError.UnexpectedEndOfComment) {
      this.report({ start, end: start + 2 }, 'This comment has no closing */.');
    }
    this.comments.push({
      start,
      end,
      text: this.text.slice(start, end),
      startsLine: this.#isAtLineStart,
    });
    this.#position = end;
    this.#isAtLineStart = false;
    return true;
  }

  #skipMarkdownFence(): boolean {
    markdownFence.lastIndex = this.#position;
    if (!markdownFence.test(this.text)) return false;
    const span = { start: this.#position, end: markdownFence.lastIndex };
    this.report(
      span,
      'This Markdown fence was pasted with the JSON. Remove it.',
      safeReplacement('Remove the fence', span, ''),
    );
    this.#position = span.end;
    return true;
  }

  #skipOddSpace(): boolean {
    oddSpace.lastIndex = this.#position;
    const spaces = oddSpace.exec(this.text)?.[0];
    if (!spaces) return false;
    const span = { start: this.#position, end: this.#position + spaces.length };
    const code = spaces.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const name = /^[\u00a0\u2007\u202f]/.test(spaces)
      ? 'A no-break space'
      : 'An invisible character';
    this.report(
      span,
      `${name} (U+${code}) is not JSON. Use a plain space.`,
      safeReplacement('Use a plain space', span, ' '.repeat(spaces.length)),
    );
    this.#position = span.end;
    return true;
  }

  #scanFrom(start: number): { kind: SyntaxKind; end: number } {
    this.#scanner.setPosition(start);
    const kind = this.#scanner.scan();
    return { kind, end: Math.min(this.#scanner.getPosition(), this.text.length) };
  }
}
