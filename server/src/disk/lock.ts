// Makes the Rulelens processes that write in one folder take turns.
import { closeSync, lstatSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from './errors';

const lockName = '.rulelens.lock';
const retryMilliseconds = 20;
/** A lock is held for a few system calls, so one of this age was left by a killed process. */
const abandonedMilliseconds = 10_000;

/** `work` is synchronous, so no signal handler can end the process while it holds a lock. */
export async function withFoldersLocked(
  folders: readonly string[],
  work: () => void,
): Promise<void> {
  const locks = [...new Set(folders)].sort().map((folder) => join(folder, lockName));
  while (!runLocked(locks, work)) await setTimeout(retryMilliseconds);
}

/** Returns false, without running `work`, if another process has one of the locks. */
function runLocked([lock, ...others]: readonly string[], work: () => void): boolean {
  if (lock === undefined) {
    work();
    return true;
  }
  if (!acquire(lock)) return false;
  try {
    return runLocked(others, work);
  } finally {
    rmSync(lock, { force: true });
  }
}

function acquire(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'wx'));
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  const stats = lstatSync(lock, { throwIfNoEntry: false });
  if (stats && Math.abs(Date.now() - stats.mtimeMs) > abandonedMilliseconds) {
    rmSync(lock, { force: true });
  }
  return false;
}
