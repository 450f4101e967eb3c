// A file within its limit can still hold more rows than the heap does. That must not end the server.
import { inMegabytes } from '../text/limits';
import type { Progress } from '../text/yielder';

export class OutOfMemoryError extends Error {}

/** V8 collects garbage well before this share of the heap, and needs the rest to work in. */
const fullShare = 0.8;
/** The limit includes this much for new objects, where rows do not stay. */
const nurseryBytes = 48 * 2 ** 20;

export async function requireFreeMemory(progress: Progress | undefined): Promise<void> {
  const { getHeapStatistics } = await import('node:v8');
  const { used_heap_size: used, heap_size_limit: whole } = getHeapStatistics();
  const limit = whole - nurseryBytes;
  if (used < limit * fullShare) return;
  throw new OutOfMemoryError(
    `${progress?.title ?? 'The work'} stopped at the limit of ${inMegabytes(limit)} of memory. ` +
      'Use fewer rows, or raise --max-old-space-size in NODE_OPTIONS.',
  );
}
