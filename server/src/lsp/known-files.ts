// Which files the server looks at without being asked about them.
import { kindOf } from '../ide/api/open';
import { ownFilesUnder, projectFiles } from '../project/discovery';
import type { Reader } from '../project/queries';
import { isConfigured, projectOf, projectOfFolder } from '../project/root';
import type { FilePath, FolderPath, ProjectPath } from '../text/paths';
import { isWithin } from './paths';
import type { Session } from './session';

/** The files of every project that the editor has shown. */
export async function knownFiles(session: Session, reader: Reader): Promise<FilePath[]> {
  const paths = new Set<FilePath>();
  for (const folder of await knownFolders(session, reader)) {
    // A root is walked only inside a project: it could be a home folder.
    const project = await projectOfFolder(reader, folder);
    const listing = await ((await isConfigured(reader, project))
      ? reader.get(ownFilesUnder, folder)
      : reader.get(projectFiles, project));
    for (const path of listing.paths) paths.add(path);
  }
  return [...paths];
}

/** Those of them that are under a `rulelens.json`. */
export async function configuredFiles(session: Session, reader: Reader): Promise<FilePath[]> {
  const paths: FilePath[] = [];
  for (const path of await knownFiles(session, reader)) {
    if (await isConfigured(reader, await projectOf(reader, path))) paths.push(path);
  }
  return paths;
}

/** A project outside the editor's roots counts only while one of its files is open. */
async function knownFolders(
  { documents, folders, visitedProjects }: Session,
  reader: Reader,
): Promise<Set<FolderPath>> {
  const open: ProjectPath[] = [];
  for (const path of [...documents.keys()]) {
    if (await kindOf(reader, path)) open.push(await projectOf(reader, path));
  }
  for (const project of open) visitedProjects.add(project);
  const inRoots = [...visitedProjects].filter((project) =>
    [...folders].some((folder) => isWithin(folder, project)),
  );
  return new Set([...folders, ...inRoots, ...open]);
}
