// An earlier state of a repository, as an adapter supplies it to a diff.
import type { Note } from '../ide/api/change';
import type { Workspace } from '../project/workspace';
import type { FilePath, FolderPath } from '../text/paths';

export interface Revision {
  /** Reads the files as they were. */
  readonly workspace: Workspace;
  /** The top folder of the repository. */
  readonly root: FolderPath;
  /** "HEAD (1a2b3c4)". */
  readonly label: string;
  /** Differs whenever the files may. */
  readonly stamp: string;
  readonly absentFiles: readonly AbsentFile[];
  /** Whether git has no version of the file, so that `workspace` reads it from the working tree. */
  readonly isIgnored: (path: FilePath) => boolean;
  /** Notes on submodules and Git LFS. Some are known only after `workspace` has read the file. */
  readonly notes: () => readonly Note[];
}

/** A file that a sparse checkout leaves out. Neither side of the diff sees it. */
export interface AbsentFile {
  readonly path: FilePath;
  readonly isChanged: boolean;
}
