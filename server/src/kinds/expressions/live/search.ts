import type { Pace } from '../../../text/pace';
import { isScalar, type JsonValue } from '../../../text/value';
import type { Samples } from '../model/samples';

/** Those of `indexes` that have every word of `search` in their label or in any of their values. */
export async function searchRows(
  samples: Samples,
  indexes: readonly number[],
  search: string,
  pace: Pace,
  most = Infinity,
): Promise<number[]> {
  const words = fold(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return indexes.slice(0, most);
  const found: number[] = [];
  for (const index of indexes) {
    const text = fold(`${samples.labelAt(index)} ${valuesAsText(samples.contexts[index] ?? null)}`);
    if (words.every((word) => text.includes(word)) && found.push(index) >= most) break;
    if (pace.isDue()) await pace.pause();
  }
  return found;
}

function valuesAsText(value: JsonValue): string {
  return isScalar(value) ? String(value ?? '') : Object.values(value).map(valuesAsText).join(' ');
}

/** "paivi" finds "Päivi". */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
