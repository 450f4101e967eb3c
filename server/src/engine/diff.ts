// Runs the same engine over two revisions of a folder, and collects what differs in the outcomes.
import { basename } from 'node:path';
import type { Change } from '../ide/api/change';
import { UserError } from '../ide/api/features';
import { openFile, type KnownFile } from '../ide/api/open';
import { ownFilesUnder, walkLimitMessage } from '../project/discovery';
import { diskStatus, fileExists } from '../project/files';
import type { QueryContext } from '../project/queries';
import { projectOf } from '../project/root';
import type { Workspace } from '../project/workspace';
import { asFile, asFolder, type FilePath } from '../text/paths';

export interface FileChange extends Change {
  readonly path: FilePath;
  readonly isDeleted: boolean;
}

export interface Revision {
  /** Reads the files as they were. */
  readonly workspace: Workspace;
  /** "HEAD (1a2b3c4)". */
  readonly label: string;
  /** Differs whenever the files may. */
  readonly stamp: string;
}

export interface Diff {
  readonly baseLabel: string;
  readonly changes: readonly FileChange[];
  /** How many files have an outcome that can be compared. */
  readonly comparedCount: number;
}

/** `scope` is a folder or a file. A file with no outcome of its own, such as data, stands for its project. */
export function diffSince(base: Revision, queries: QueryContext, scope: string): Promise<Diff> {
  const compare = async (earlier: QueryContext): Promise<Diff> => {
    const isFolder = (await queries.get(diskStatus, asFolder(scope)))?.type === 'folder';
    const isAlone = !isFolder && !!(await openFile(queries, asFile(scope)))?.kind.diff;
    const folder = isFolder ? asFolder(scope) : await projectOf(queries, asFile(scope));
    const filesIn = async (side: QueryContext): Promise<Map<FilePath, KnownFile>> => {
      const { paths, isTruncated } = isAlone
        ? { paths: [asFile(scope)], isTruncated: false }
        : await side.get(ownFilesUnder, folder);
      if (isTruncated) throw new UserError(`${walkLimitMessage} Give a smaller folder.`);
      const files = new Map<FilePath, KnownFile>();
      for (const path of paths) {
        const file = (await side.get(fileExists, path)) ? await openFile(side, path) : undefined;
        if (file?.kind.diff) files.set(path, file);
      }
      return files;
    };
    const pairs = paired(await filesIn(earlier), await filesIn(queries));
    const changes: FileChange[] = [];
    for (const { file, before, after } of pairs) {
      const change = await file.kind.diff?.({ before, after, yielder: queries });
      if (change) changes.push({ ...change, path: file.source.path, isDeleted: !after });
    }
    return {
      baseLabel: base.label,
      changes: changes.sort((a, b) => (a.path < b.path ? -1 : 1)),
      comparedCount: pairs.length,
    };
  };
  return base.workspace.ask(compare, { within: queries });
}

/** A file that is gone has moved if a new one of its kind has its name or its text. */
function paired(
  earlier: ReadonlyMap<FilePath, KnownFile>,
  current: ReadonlyMap<FilePath, KnownFile>,
): { file: KnownFile; before?: KnownFile; after?: KnownFile }[] {
  const isKept = ({ source, kind }: KnownFile): boolean =>
    current.get(source.path)?.kind.name === kind.name;
  const gone = new Set([...earlier.values()].filter((file) => !isKept(file)));
  const pairs = [...current].map(([path, after]) => {
    const same = earlier.get(path);
    const before =
      same && isKept(same)
        ? same
        : [...gone].find(
            ({ kind, source }) =>
              kind.name === after.kind.name &&
              (basename(source.path) === basename(path) || source.text === after.source.text),
          );
    if (before) gone.delete(before);
    return { file: after, before, after };
  });
  return [...pairs, ...[...gone].map((before) => ({ file: before, before }))];
}
