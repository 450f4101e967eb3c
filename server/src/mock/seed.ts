// What starting a mock account from a project's files has in common.
import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import { openFile } from '../kinds/open';
import { firstError } from '../kinds/preview/obstacle';
import type { Reader } from '../project/queries';
import { countOf } from '../text/wording';
import { ApiRefusal } from './refusal';

export interface Seed {
  readonly reader: Reader;
  readonly project: string;
  /** Tells the user what was loaded, with the ids that its routes need, or what was left out. */
  readonly tell: (line: string) => void;
}

/** Gives nothing, and says why, for a file that the vendor would refuse. */
export async function unlessRefused<T>(
  seed: Seed,
  path: string,
  load: () => Promise<T>,
): Promise<T | undefined> {
  const file = await openFile(seed.reader, path);
  if (!file) return undefined;
  const error = firstError(file.fault ? [file.fault] : await file.kind.check(file));
  try {
    if (error) throw new ApiRefusal(400, error.message);
    return await load();
  } catch (refusal) {
    if (!(refusal instanceof ApiRefusal)) throw refusal;
    seed.tell(`Left out ${relative(seed.project, path)}: ${refusal.message}`);
    return undefined;
  }
}

export function describeLoaded(
  size: number,
  noun: string,
  files: readonly { readonly rejected: readonly unknown[] }[],
): string {
  const rejected = files.reduce((sum, file) => sum + file.rejected.length, 0);
  return countOf(size, noun) + (rejected > 0 ? ` (${countOf(rejected, 'row')} rejected)` : '');
}

/** The same on every start, so that a script can keep it. */
export function stableId(...parts: readonly (string | number)[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12);
}
