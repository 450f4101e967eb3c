import type { Like } from './like';
import { numberLikes } from './numbers';
import { stringLikes } from './strings';

/** The values of `like` in `rulelens.json`. They are never offered as the vendor's own names. */
export const likes: ReadonlyMap<string, Like> = new Map(
  Object.entries({ ...numberLikes, ...stringLikes }),
);

/** What a function of this name probably behaves like. */
export function likeFor(foldedName: string): string | undefined {
  return [...likes].find(([, { aliases }]) => aliases.test(foldedName))?.[0];
}
