import { distance } from 'fastest-levenshtein';

const longestName = 200;

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > longestName) return undefined;
  const folded = fold(name);
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const slips = slipsBetween(folded, fold(candidate));
    if (slips < least) [nearest, least] = [candidate, slips];
  }
  return nearest;
}

/** Case, separators and Unicode composition are the commonest slips, and cost nothing. */
function fold(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** Infinity when the two are different words rather than one misspelt. */
function slipsBetween(a: string, b: string): number {
  if (a === b) return 0;
  if (Math.abs(a.length - b.length) > 2) return Infinity;
  // `option1` and `option3` are siblings.
  if (a.replace(/\d+/g, '#') === b.replace(/\d+/g, '#')) return Infinity;

  const length = Math.max(a.length, b.length);
  if (length >= 3 && areNeighboursSwapped(a, b)) return 1;
  const allowed = length >= 8 ? 2 : length >= 4 ? 1 : 0;
  const slips = distance(a, b);
  return slips <= allowed ? slips : Infinity;
}

function areNeighboursSwapped(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
}
