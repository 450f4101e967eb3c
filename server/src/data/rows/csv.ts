// The grammar of CSV. It is our own so that a row can stay in the text until it is needed, and so
// that a stray quote can be placed: libraries give neither offsets nor a second look at a row.
import { spanAt, textOf, type Span } from '../../text/span';

const tab = 0x09;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const quote = 0x22;

export class CsvText {
  readonly #delimiter: number;
  /** Where the cells of the row that was last asked about end. A wide row is asked about many times. */
  #lastRow: { readonly start: number; readonly ends: readonly number[] } | undefined;

  constructor(
    private readonly text: string,
    delimiter: string,
  ) {
    this.#delimiter = delimiter.charCodeAt(0);
  }

  /** Where the row's line break is, or -1 if a quote in it is never closed. */
  endOfRow(start: number): number {
    let end = this.#endOfCell(start);
    while (this.text.charCodeAt(end) === this.#delimiter) end = this.#endOfCell(end + 1);
    return end;
  }

  /** Without their quotes. Reads no more than `maxCells`. */
  cellsAt(rowStart: number, maxCells = Infinity): string[] {
    const { text } = this;
    const cells: string[] = [];
    for (let end = rowStart - 1; cells.length < maxCells;) {
      const start = this.#afterPadding(end + 1);
      end = this.#endOfCell(start);
      const cell = text.slice(start, end);
      cells.push(text.charCodeAt(start) === quote ? unquoted(cell) : cell);
      if (text.charCodeAt(end) !== this.#delimiter) break;
    }
    return cells;
  }

  /** A short row has its missing cells at its end. */
  cellSpan(rowStart: number, column: number): Span {
    if (this.#lastRow?.start !== rowStart) {
      const ends: number[] = [];
      let end = rowStart - 1;
      // A quote that is never closed makes an empty cell.
      do ends.push((end = Math.max(this.#endOfCell(end + 1), end + 1)));
      while (this.text.charCodeAt(end) === this.#delimiter);
      this.#lastRow = { start: rowStart, ends };
    }
    const { ends } = this.#lastRow;
    const end = ends[column];
    if (end === undefined) return spanAt(ends.at(-1) ?? rowStart);
    return { start: (ends[column - 1] ?? rowStart - 1) + 1, end };
  }

  /** False for `"Monitor 27" wide"`, which has text after its closing quote. */
  isWhollyQuoted(rowStart: number, column: number): boolean {
    const cell = textOf(this.text, this.cellSpan(rowStart, column)).trim();
    return cell.startsWith('"') && closingQuote(cell, 0) === cell.length - 1;
  }

  /** A quote counts only at the start of a cell. What follows its partner is still in the cell. */
  #endOfCell(start: number): number {
    const { text } = this;
    let at = this.#afterPadding(start);
    if (text.charCodeAt(at) === quote) at = closingQuote(text, at);
    if (at < 0) return at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === this.#delimiter || code === lineFeed || code === carriageReturn) break;
    }
    return at;
  }

  #afterPadding(start: number): number {
    for (let at = start; ; at++) {
      const code = this.text.charCodeAt(at);
      if ((code !== space && code !== tab) || code === this.#delimiter) return at;
    }
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === quote) at = text.indexOf('"', at + 2);
  return at;
}

/** `"Monitor 27" wide"` is not wholly quoted, and keeps its quotes. */
function unquoted(cell: string): string {
  const closing = closingQuote(cell, 0);
  const [inside, rest] = [cell.slice(1, closing).replaceAll('""', '"'), cell.slice(closing + 1)];
  return rest.trim() === '' ? inside : `"${inside}"${rest}`;
}
