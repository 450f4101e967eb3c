// The words of a column: what `values` says they stand for, and how often each occurs.
import type { JsonValue } from '../../text/value';
import { clean } from './format';
import type { ColumnSetting } from './settings';

export type WordValues = ReadonlyMap<string, JsonValue>;

/** A column with more words than this holds something other than answers. */
const maxWords = 50;

export function foldWord(cell: string): string {
  return clean(cell).toLowerCase();
}

/** "Unsubscribed" is a no under any header, so `invert` leaves it as it is. */
export function isSelfExplaining(word: string): boolean {
  return /subscribed/i.test(word);
}

/** By folded word. */
export function wordValues(setting: ColumnSetting | null | undefined): WordValues | undefined {
  const entries = Object.entries(setting?.values ?? {});
  return entries.length > 0
    ? new Map(entries.map(([word, value]) => [foldWord(word), value]))
    : undefined;
}

/** The setting that makes each word give this value in the row. Undefined takes the words out. */
export function withWordsMeaning(
  setting: ColumnSetting | null | undefined,
  words: readonly string[],
  meaning: boolean | null | undefined,
): ColumnSetting {
  const folded = new Set(words.map(foldWord));
  const value = setting?.invert && typeof meaning === 'boolean' ? !meaning : meaning;
  const entries = [
    ...Object.entries(setting?.values ?? {}).filter(([word]) => !folded.has(foldWord(word))),
    ...(value === undefined ? [] : words.map((word) => [word, value] as const)),
  ];
  return { ...setting, values: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

/** The words that the user has explained keep their meaning, so only the others are swapped. */
export function withInversion(
  setting: ColumnSetting | null | undefined,
  invert: boolean,
): ColumnSetting {
  const isSwapped = invert !== (setting?.invert ?? false);
  const entries = Object.entries(setting?.values ?? {}).map(
    ([word, value]) => [word, isSwapped && typeof value === 'boolean' ? !value : value] as const,
  );
  return { ...setting, values: setting?.values && Object.fromEntries(entries), invert };
}

export interface Word {
  /** As it is first written. */
  readonly text: string;
  count: number;
}

export class WordCounter {
  readonly #words = new Map<string, Word>();

  add(cell: string, count: number): void {
    if (this.#words.size > maxWords) return;
    const key = foldWord(cell);
    const word = this.#words.get(key);
    if (word) word.count += count;
    else this.#words.set(key, { text: clean(cell), count });
  }

  /** The commonest first. Undefined when there are too many to list. */
  toArray(): Word[] | undefined {
    return this.#words.size > maxWords
      ? undefined
      : [...this.#words.values()].sort((a, b) => b.count - a.count);
  }
}
