// Which project a file belongs to.
import { dirname, isAbsolute, join } from 'node:path';
import { fileExists } from './files';
import { Query, type Reader } from './queries';

export const configurationName = 'rulelens.json';

/** The nearest folder upward that holds `rulelens.json`. */
const configuredFolder: Query<string | undefined> = new Query(async (reader, folder) => {
  if (await reader.get(fileExists, join(folder, configurationName))) return folder;
  return dirname(folder) === folder ? undefined : reader.get(configuredFolder, dirname(folder));
}, Object.is);

/** The folder of a file's project. It is '' for a document that is not on disk. */
export async function projectOf(reader: Reader, path: string): Promise<string> {
  if (!isAbsolute(path)) return '';
  return (await reader.get(configuredFolder, dirname(path))) ?? dirname(path);
}

export async function isConfigured(reader: Reader, project: string): Promise<boolean> {
  return project !== '' && reader.get(fileExists, join(project, configurationName));
}
