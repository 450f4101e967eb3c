// A cell that does not fit its column's type is neither text nor missing. Its row keeps the text,
// so that an export loses nothing, and carries a mark that stops an expression from reading it.
import { writeBrief } from './json/write';
import { getOwn, type JsonObject, type JsonValue } from './value';

/** A symbol, so that the mark is no key of the row's JSON. */
const marks = Symbol('unreadable');

type Marked = JsonObject & { readonly [marks]?: ReadonlyMap<string, string> };

/** `expected` says, by field, what the cell should have been: "a date". */
export function withUnreadable(row: JsonObject, expected: ReadonlyMap<string, string>): Marked {
  return { ...row, [marks]: expected };
}

/** For a row that is merged from others: a value keeps the mark that it had in one of them. */
export function withMarksOf(row: JsonObject, sources: readonly Marked[]): Marked {
  const kept = sources.flatMap((source) =>
    [...(source[marks] ?? [])].filter(([field]) => getOwn(source, field) === getOwn(row, field)),
  );
  return kept.length > 0 ? withUnreadable(row, new Map(kept)) : row;
}

export function hasUnreadable(row: Marked): boolean {
  return row[marks] !== undefined;
}

/** Undefined for a field that can be read. */
export function whyUnreadable(row: Marked, field: string): string | undefined {
  const expected = row[marks]?.get(field);
  return expected && describeUnreadable(field, getOwn(row, field) ?? null, expected);
}

export function describeUnreadable(field: string, cell: JsonValue, expected: string): string {
  return `${field} is ${writeBrief(cell, 40)}, which cannot be read as ${expected}.`;
}
