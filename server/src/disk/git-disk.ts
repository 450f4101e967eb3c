// The files as they were at a commit. What git does not hold comes from the working tree:
// ignored files, links, submodules and the contents of Git LFS.
import { relative, sep } from 'node:path';
import type { Disk, DiskStatus } from '../project/host';
import { isWithin } from '../text/paths';
import { git } from './git';
import { nodeDisk } from './node-disk';

interface Blob {
  readonly id: string;
  readonly size: number;
}

const listIgnored = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard'];
const lfsPointer = 'version https://git-lfs.';

export async function gitDisk(
  root: string,
  commit: string,
): Promise<{ disk: Disk; stamp: string }> {
  const listing = async (...args: string[]): Promise<string[]> =>
    (await git(root, ...args)).toString().normalize().split('\0').filter(Boolean);
  // These are by the path from the root, with slashes.
  const blobs = new Map<string, Blob>();
  const folders = new Map<string, Set<string>>([['', new Set()]]);
  const ignored = await listing(...listIgnored, '--directory');
  const fromWorkingTree = new Set(ignored.map((name) => name.replace(/\/$/, '')));
  for (const line of await listing('ls-tree', '-z', '-r', '-l', '--full-tree', commit)) {
    const [, mode = '', id = '', size, name = ''] =
      /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(line) ?? [];
    if (mode.startsWith('100')) blobs.set(name, { id, size: Number(size) || 0 });
    else fromWorkingTree.add(name);
  }
  // Git also lists a folder whose remaining files are all ignored, though the commit may have others in it.
  const inCommit = new Set(
    [...blobs.keys()].flatMap((name) => stepsTo(name).map(([folder]) => folder)),
  );
  for (const folder of [...fromWorkingTree].filter((name) => inCommit.has(name))) {
    fromWorkingTree.delete(folder);
    for (const name of await listing(...listIgnored, '--', `:(literal)${folder}`)) {
      fromWorkingTree.add(name);
    }
  }
  for (const name of [...blobs.keys(), ...fromWorkingTree]) {
    for (const [folder, child] of stepsTo(name)) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(child));
    }
  }

  const nameOf = (path: string): string | undefined => {
    if (!isWithin(root, path)) return undefined;
    const name = relative(root, path).replaceAll(sep, '/').normalize();
    const isUnheld =
      fromWorkingTree.has(name) || stepsTo(name).some(([folder]) => fromWorkingTree.has(folder));
    return isUnheld ? undefined : name;
  };
  const disk: Disk = {
    async status(path): Promise<DiskStatus | undefined> {
      const name = nameOf(path);
      if (name === undefined) return nodeDisk.status(path);
      const blob = blobs.get(name);
      if (blob) return { type: 'file', size: blob.size, stamp: blob.id };
      return folders.has(name) ? { type: 'folder', size: 0, stamp: commit } : undefined;
    },
    async read(path) {
      const blob = blobs.get(nameOf(path) ?? '');
      const bytes = blob && (await git(root, 'cat-file', 'blob', blob.id));
      return bytes && bytes.toString('latin1', 0, lfsPointer.length) !== lfsPointer
        ? bytes
        : nodeDisk.read(path);
    },
    async list(folder) {
      const name = nameOf(folder);
      if (name === undefined) return nodeDisk.list(folder);
      const today = new Map(
        (await nodeDisk.list(folder).catch(() => [])).map((entry) => [
          entry.name.normalize(),
          entry,
        ]),
      );
      return [...(folders.get(name) ?? [])].sort().map((child) => {
        const whole = name === '' ? child : `${name}/${child}`;
        const entry = today.get(child);
        return {
          name: entry?.name ?? child,
          isFolder: fromWorkingTree.has(whole) ? !!entry?.isFolder : folders.has(whole),
        };
      });
    },
    replaceFile: () => Promise.reject(new Error('A commit cannot be changed.')),
    realPath: (folder) => Promise.resolve(folder),
  };
  return { disk, stamp: [commit, ...fromWorkingTree].join('\0') };
}

/** For `a/b`: `a` in the root, and `b` in `a`. */
function stepsTo(name: string): [folder: string, child: string][] {
  const parts = name.split('/');
  return parts.map((child, depth) => [parts.slice(0, depth).join('/'), child]);
}
