// Which entry under `sources` in `rulelens.json` a file has.
import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { FilePath, ProjectPath } from '../text/paths';
import { configuration, type Source } from './configuration';
import { parseGlob, pathInProject } from './globs';
import { Query } from './queries';
import { projectOf } from './root';

/** Takes the result of `pathInProject`, and gives a key of `sources`. */
export type SourceFinder = (path: string) => string | undefined;

/** A key that is the path itself wins, since a name such as `export (3).csv` reads as a glob too. */
export function sourceFinder(keys: readonly string[]): SourceFinder {
  const exact = new Map(keys.map((key) => [plainPath(key), key]));
  const globs = keys.map((key) => ({ key, glob: parseGlob(key) }));
  return (path) =>
    exact.get(path.normalize()) ??
    globs.find(
      ({ key, glob }) => /[*?[{]/.test(key) && glob.effect === 'include' && glob.matches(path),
    )?.key;
}

function plainPath(key: string): string {
  return key.normalize().replaceAll('\\', '/').replace(/^\.\//, '');
}

export const sourceKeyIn = new Query(async (queries, project: ProjectPath) =>
  sourceFinder([...(await queries.get(configuration, project)).sources.keys()]),
);

/** Other edits to `rulelens.json` leave it the same, and so do not read the file again. */
export const sourceOf = new Query(async (queries, path: FilePath): Promise<Source | undefined> => {
  if (!isAbsolute(path)) return undefined;
  const project = await projectOf(queries, path);
  const key = (await queries.get(sourceKeyIn, project))(pathInProject(project, path));
  return key === undefined
    ? undefined
    : (await queries.get(configuration, project)).sources.get(key);
}, isDeepStrictEqual);
