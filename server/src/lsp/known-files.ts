import { kindOf } from '../kinds/open';
import { filesUnder, projectFiles } from '../project/discovery';
import type { Reader } from '../project/queries';
import { isConfigured, projectOf } from '../project/root';
import type { Session } from './session';

/** The files of every project that the editor has shown. */
export async function knownFiles(
  { documents, folders, visitedProjects }: Session,
  reader: Reader,
): Promise<string[]> {
  for (const path of [...documents.keys()]) {
    if (await kindOf(reader, path)) visitedProjects.add(await projectOf(reader, path));
  }
  const paths = new Set<string>();
  for (const folder of new Set([...folders, ...visitedProjects])) {
    // A root is walked only if it holds `rulelens.json`: it could be a home folder.
    const listing = await reader.get(
      (await isConfigured(reader, folder)) ? filesUnder : projectFiles,
      folder,
    );
    for (const path of listing.paths) paths.add(path);
  }
  return [...paths];
}
