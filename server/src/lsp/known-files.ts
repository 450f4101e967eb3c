// Which files the server looks at without being asked about them.
import { join } from 'node:path';
import { kindOf } from '../ide/api/open';
import { ownFilesUnder, projectFiles } from '../project/discovery';
import type { Reader } from '../project/queries';
import { configurationName, isConfigured, projectOf } from '../project/root';
import { isWithin } from './paths';
import type { Session } from './session';

/** The files of every project that the editor has shown. */
export async function knownFiles(session: Session, reader: Reader): Promise<string[]> {
  const paths = new Set<string>();
  for (const folder of await knownFolders(session, reader)) {
    // A root is walked only inside a project: it could be a home folder.
    const isInProject = await isInConfiguredProject(reader, join(folder, configurationName));
    const listing = await reader.get(isInProject ? ownFilesUnder : projectFiles, folder);
    for (const path of listing.paths) paths.add(path);
  }
  return [...paths];
}

/** Those of them that are under a `rulelens.json`. */
export async function configuredFiles(session: Session, reader: Reader): Promise<string[]> {
  const paths: string[] = [];
  for (const path of await knownFiles(session, reader)) {
    if (await isInConfiguredProject(reader, path)) paths.push(path);
  }
  return paths;
}

/** A project outside the editor's roots counts only while one of its files is open. */
async function knownFolders(
  { documents, folders, visitedProjects }: Session,
  reader: Reader,
): Promise<Set<string>> {
  const open: string[] = [];
  for (const path of [...documents.keys()]) {
    if (await kindOf(reader, path)) open.push(await projectOf(reader, path));
  }
  for (const project of open) visitedProjects.add(project);
  const inRoots = [...visitedProjects].filter((project) =>
    [...folders].some((folder) => isWithin(folder, project)),
  );
  return new Set([...folders, ...inRoots, ...open]);
}

async function isInConfiguredProject(reader: Reader, path: string): Promise<boolean> {
  return isConfigured(reader, await projectOf(reader, path));
}
