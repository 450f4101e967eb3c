// What a column's cells show of its type and spelling, gathered one cell at a time.
import { readBoolean } from '../scalars/booleans';
import { orderShownBy, type DateOrder } from '../scalars/dates';
import { looksNumeric, markShownBy, type DecimalMark } from '../scalars/numbers';
import type { ColumnType } from './rows';

export class ColumnStats {
  firstValue: string | undefined;
  hasComma = false;
  readonly marks = new Set<DecimalMark | undefined>();
  readonly orders = new Set<DateOrder | undefined>();
  #areNumbers: boolean;
  #areBooleans: boolean;
  #areAllFalse = true;

  constructor(private readonly declared: ColumnType | undefined) {
    this.#areBooleans = !declared;
    this.#areNumbers = !declared || declared === 'number' || declared === 'integer';
  }

  get type(): ColumnType {
    if (this.declared) return this.declared;
    // A column with only "no" in it may be the language code of Norwegian.
    if (this.#areBooleans && !this.#areAllFalse) return 'boolean';
    return this.firstValue !== undefined && this.#areNumbers ? 'number' : 'string';
  }

  /** The cell is trimmed, and not empty. */
  add(cell: string): void {
    this.firstValue ??= cell;
    // A column of 1 and 0 is taken for numbers.
    this.#areBooleans &&= cell.length > 1 && readBoolean(cell, 'answers') !== undefined;
    this.#areAllFalse &&= cell.toLowerCase() === 'no';
    if (!this.declared) this.#areNumbers &&= looksNumeric(cell);
    if (this.#areNumbers) {
      this.hasComma ||= cell.includes(',');
      this.marks.add(markShownBy(cell));
    }
    if (this.declared === 'date' || this.declared === 'datetime') {
      this.orders.add(orderShownBy(cell));
    }
  }
}

/** The only value in the set, if there is exactly one. */
export function agreed<T>(shown: Iterable<T | undefined>): T | undefined {
  const [only, other] = new Set([...shown].filter((each) => each !== undefined));
  return other === undefined ? only : undefined;
}
