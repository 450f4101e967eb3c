import { dirname } from 'node:path';
import type { Revision } from '../engine/diff';
import type { Engine } from '../engine/engine';
import { findCommit } from './git';
import { gitDisk } from './git-disk';
import { nodeDisk } from './node-disk';

/** The project as it was at a git revision. `path` is a file or folder of the repository. */
export async function openRevision(
  engine: Engine,
  path: string,
  revision: string,
): Promise<Revision> {
  const folder = (await nodeDisk.status(path))?.type === 'folder' ? path : dirname(path);
  const { root, commit } = await findCommit(folder, revision);
  const short = commit.slice(0, 7);
  const { disk, stamp } = await gitDisk(root, commit);
  return {
    workspace: engine.createWorkspace(disk),
    stamp: `${revision} ${stamp}`,
    label: commit.startsWith(revision) ? short : `${revision} (${short})`,
  };
}
