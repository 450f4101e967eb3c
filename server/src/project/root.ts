// Which project a file belongs to.
import { dirname, isAbsolute } from 'node:path';
import {
  asProject,
  fileIn,
  folderOf,
  type FilePath,
  type FolderPath,
  type ProjectPath,
} from '../text/paths';
import { fileExists } from './files';
import { Query, type Reader } from './queries';

export const configurationName = 'rulelens.json';

/** The nearest folder upward that holds `rulelens.json`. */
const configuredFolder: Query<FolderPath, ProjectPath | undefined> = new Query(
  async (reader, folder: FolderPath) => {
    if (await reader.get(fileExists, fileIn(folder, configurationName))) return asProject(folder);
    return dirname(folder) === folder ? undefined : reader.get(configuredFolder, folderOf(folder));
  },
  Object.is,
);

export async function projectOf(reader: Reader, path: FilePath): Promise<ProjectPath> {
  if (!isAbsolute(path)) return asProject('');
  return (await reader.get(configuredFolder, folderOf(path))) ?? asProject(dirname(path));
}

/** The project that the files in this folder belong to. */
export function projectOfFolder(reader: Reader, folder: FolderPath): Promise<ProjectPath> {
  return projectOf(reader, fileIn(folder, configurationName));
}

export async function isConfigured(reader: Reader, project: ProjectPath): Promise<boolean> {
  return project !== '' && reader.get(fileExists, fileIn(project, configurationName));
}
