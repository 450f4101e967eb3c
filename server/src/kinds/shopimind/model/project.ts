// The project's ShopiMind definitions.
import { isDeepStrictEqual } from 'node:util';
import {
  buildModel,
  definitionOf,
  type DefinitionBody,
  type Model,
} from '../../../platforms/shopimind/model';
import { configuration } from '../../../project/configuration';
import { settingsText } from '../../../project/files';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { definitionFiles, platformOf } from '../../definitions/files';
import { jsonFile } from '../../settings/json-file';

export const projectModel = new Query(async (reader, project): Promise<Model> => {
  const bodies: DefinitionBody[] = [];
  for (const path of (await reader.get(definitionFiles, project)).paths) {
    // One that cannot be read may well be ShopiMind's, and is then named as the obstacle.
    const isUnreadable = (await reader.get(settingsText, path)).fault !== undefined;
    if (!isUnreadable && (await reader.get(platformOf, path)) !== 'shopimind') continue;
    const { value, document } = await reader.get(jsonFile, path);
    bodies.push({ path, body: value, isBroken: document.problems.length > 0 });
  }
  return buildModel(bodies, (await reader.get(configuration, project)).definitionIds);
}, isDeepStrictEqual);

/** The model of the project that `path` is in. */
export async function modelFor(reader: Reader, path: string): Promise<Model> {
  return reader.get(projectModel, await projectOf(reader, path));
}

/** Only what decides how records are stored, so that no other edit loads them again. */
export const storedDefinition = new Query(async (reader, path) => {
  const definition = definitionOf(await modelFor(reader, path), path);
  const fields =
    definition?.fields.map((field) => ({ ...field, label: undefined, description: undefined })) ??
    [];
  return definition && { ...definition, id: undefined, description: undefined, fields };
}, isDeepStrictEqual);
