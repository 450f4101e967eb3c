// Which files the server looks at without being asked about them.
import { kindOf } from '../ide/api/open';
import { ownFilesUnder, projectFiles } from '../project/discovery';
import type { QueryContext } from '../project/queries';
import { isConfigured, projectOf, projectOfFolder } from '../project/root';
import { isWithin, type FilePath, type FolderPath, type ProjectPath } from '../text/paths';
import type { Session } from './session';

/** The files of every project that the editor has shown. */
export async function knownFiles(session: Session, queries: QueryContext): Promise<FilePath[]> {
  const paths = new Set<FilePath>();
  for (const folder of await knownFolders(session, queries)) {
    // A root is walked only inside a project: it could be a home folder.
    const project = await projectOfFolder(queries, folder);
    const listing = await ((await isConfigured(queries, project))
      ? queries.get(ownFilesUnder, folder)
      : queries.get(projectFiles, project));
    for (const path of listing.paths) paths.add(path);
  }
  return [...paths];
}

/** The known files that are under a `rulelens.json`. */
export async function configuredFiles(
  session: Session,
  queries: QueryContext,
): Promise<FilePath[]> {
  const paths: FilePath[] = [];
  for (const path of await knownFiles(session, queries)) {
    if (await isConfigured(queries, await projectOf(queries, path))) paths.push(path);
  }
  return paths;
}

/** A project outside the editor's roots counts only while one of its files is open. */
async function knownFolders(
  { documents, folders, visitedProjects }: Session,
  queries: QueryContext,
): Promise<Set<FolderPath>> {
  const open: ProjectPath[] = [];
  for (const path of [...documents.keys()]) {
    if (await kindOf(queries, path)) open.push(await projectOf(queries, path));
  }
  for (const project of open) visitedProjects.add(project);
  const inRoots = [...visitedProjects].filter((project) =>
    [...folders].some((folder) => isWithin(folder, project)),
  );
  return new Set([...folders, ...inRoots, ...open]);
}
