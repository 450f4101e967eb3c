// A `finally` block does not run when a signal or `process.exit` ends the process.
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const pending = new Set<() => void>();

/** Runs `cleanUp` once: when `work` ends in any way, or when the process is ended first. */
export async function withCleanup<T>(cleanUp: () => void, work: () => Promise<T>): Promise<T> {
  if (pending.size === 0) {
    for (const signal of signals) process.prependListener(signal, endBy);
    process.on('exit', finishAll);
  }
  pending.add(cleanUp);
  try {
    return await work();
  } finally {
    finish(cleanUp);
  }
}

/** A cleanup that fails must not hide the error that made it necessary. */
export function cleanUpQuietly(cleanUp: () => void): void {
  try {
    cleanUp();
  } catch {
    return;
  }
}

function finish(cleanUp: () => void): void {
  if (!pending.delete(cleanUp)) return;
  cleanUpQuietly(cleanUp);
  if (pending.size > 0) return;
  for (const signal of signals) process.off(signal, endBy);
  process.off('exit', finishAll);
}

/** The latest cleanup runs first, so that a folder is empty by the time that it is removed. */
function finishAll(): void {
  for (const cleanUp of [...pending].reverse()) finish(cleanUp);
}

function endBy(signal: NodeJS.Signals): void {
  // A program with a listener of its own decides for itself whether the signal ends it.
  if (process.listenerCount(signal) > 1) return;
  finishAll();
  // A shell stops a script only if the command died of the signal. Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
}
