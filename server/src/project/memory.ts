// A file within its limit can still hold more rows than the heap does. That must not end the server.
import { inMegabytes } from '../text/limits';
import { isScalar, type JsonValue } from '../text/value';
import type { Progress } from '../text/yielder';

export class OutOfMemoryError extends Error {}

/** V8 collects garbage well before this share of the heap, and needs the rest to work in. */
const fullShare = 0.8;
/** The limit includes this much for new objects, where rows do not stay. */
const nurseryBytes = 48 * 2 ** 20;
const advice = 'Use fewer rows, or raise --max-old-space-size in NODE_OPTIONS.';

export async function requireFreeMemory(progress: Progress | undefined): Promise<void> {
  const { used, limit } = await heap();
  if (used < limit * fullShare) return;
  throw new OutOfMemoryError(
    `${progress?.title ?? 'The work'} stopped at the limit of ${inMegabytes(limit)} of memory. ${advice}`,
  );
}

/** What the heap holds now does not count, since it may be the last version of the same file. */
export async function requireRoomFor(name: string, bytes: number): Promise<void> {
  const { limit } = await heap();
  if (bytes < limit * fullShare) return;
  throw new OutOfMemoryError(
    `${name} would need about ${inMegabytes(bytes / fullShare)} of memory, and the limit is ${inMegabytes(limit)}. ${advice}`,
  );
}

/** The least that V8 needs for a value. It may share short texts, and keeps small integers in place. */
export function bytesOf(value: JsonValue): number {
  if (typeof value === 'string') return value.length > 10 ? 32 : 0;
  if (typeof value === 'number') return Number.isInteger(value) ? 0 : 16;
  if (isScalar(value)) return 0;
  const header = Array.isArray(value) ? 32 : 24;
  return Object.values(value).reduce<number>((sum, each) => sum + 8 + bytesOf(each), header);
}

async function heap(): Promise<{ used: number; limit: number }> {
  const { getHeapStatistics } = await import('node:v8');
  const { used_heap_size: used, heap_size_limit: whole } = getHeapStatistics();
  return { used, limit: whole - nurseryBytes };
}
