/** Each level accepts its own words, in any case, and those of the levels before it. */
const levels = {
  keywords: ['true', 'false'],
  digits: ['1', '0'],
  answers: ['yes', 'no'],
  letters: ['y', 'n', 't', 'f'],
} as const;

export type BooleanSpelling = keyof typeof levels;

const order: readonly string[] = Object.keys(levels);
const words = new Map<string, { value: boolean; level: number }>(
  Object.values(levels).flatMap((list, level) =>
    list.map((word, index) => [word, { value: index % 2 === 0, level }] as const),
  ),
);

export function readBoolean(text: string, loosest: BooleanSpelling): boolean | undefined {
  const word = words.get(text.toLowerCase());
  return word && word.level <= order.indexOf(loosest) ? word.value : undefined;
}
