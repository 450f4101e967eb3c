import { realpath } from 'node:fs';
import { readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Disk, DiskStatus } from '../project/host';
import { capitalized, messageOf } from '../text/wording';

export const nodeDisk: Disk = {
  async status(path): Promise<DiskStatus | undefined> {
    const stats = await stat(path).catch(() => undefined);
    if (!stats) return undefined;
    let type: DiskStatus['type'] = 'other';
    if (stats.isFile()) type = 'file';
    if (stats.isDirectory()) type = 'folder';
    return {
      type,
      size: stats.size,
      stamp: [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(),
    };
  },

  read: (path) => readFile(path).catch(rethrowWithCause),

  async list(folder) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(rethrowWithCause);
    return entries
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  },

  async replaceFile(path, chunks) {
    // A link stays a link, and a private file stays private.
    const target = await promisify(realpath)(path).catch(() => path);
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) throw new Error('This is not a regular file.');
    const temporary = join(dirname(target), `.rulelens-${crypto.randomUUID()}.tmp`);
    try {
      await writeFile(temporary, chunks, { flag: 'wx', mode: existing?.mode });
      await rename(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error instanceof Error && 'syscall' in error
        ? new Error(`${capitalized(causeOf(error))}.`)
        : error;
    }
  },

  // The one in `fs/promises` also turns a mapped drive into a UNC path, which VS Code may block.
  realPath: (folder) => promisify(realpath)(folder).catch(() => folder),
};

/** "EACCES: permission denied, open '/a/b'" to "permission denied". */
export function causeOf(error: unknown): string {
  return /^E[A-Z]+: ([^,]+),/.exec(messageOf(error))?.[1] ?? messageOf(error);
}

function rethrowWithCause(error: unknown): never {
  throw new Error(`This cannot be read: ${causeOf(error)}.`);
}
