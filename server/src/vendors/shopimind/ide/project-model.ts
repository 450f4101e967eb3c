// The project's ShopiMind definitions.
import { isDeepStrictEqual } from 'node:util';
import { definitionFiles, vendorOf } from '../../../ide/definitions/files';
import { isUnreadable } from '../../../ide/definitions/model';
import { hasSyntaxError, jsonValue } from '../../../ide/json/json-file';
import { configuration } from '../../../project/configuration';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import type { DefinitionPath, FilePath, ProjectPath } from '../../../text/paths';
import {
  buildModel,
  definitionOf,
  type Definition,
  type DefinitionBody,
  type Model,
} from '../rules/model';
import { vendorId } from './definitions';

export const projectModel = new Query(async (reader, project: ProjectPath): Promise<Model> => {
  const bodies: DefinitionBody[] = [];
  for (const path of (await reader.get(definitionFiles, project)).paths) {
    // One that cannot be read may be ShopiMind's, so an id that no other has is no error.
    const vendor = await reader.get(vendorOf, path);
    if (vendor ? vendor.id !== vendorId : !(await reader.get(isUnreadable, path))) continue;
    bodies.push({
      path,
      body: await reader.get(jsonValue, path),
      isBroken: await reader.get(hasSyntaxError, path),
    });
  }
  return buildModel(bodies, (await reader.get(configuration, project)).definitionIds);
}, isDeepStrictEqual);

/** The model of the project that `path` is in. */
export async function modelFor(reader: Reader, path: FilePath): Promise<Model> {
  return reader.get(projectModel, await projectOf(reader, path));
}

/** For a file that is in its project's model, as every ShopiMind definition that is opened is. */
export async function definitionIn(reader: Reader, path: FilePath): Promise<Definition> {
  const definition = definitionOf(await modelFor(reader, path), path);
  if (!definition) throw new Error(`${path} is not in the model.`);
  return definition;
}

/** Only what decides how records are stored, so that no other edit loads them again. */
export const storedDefinition = new Query(
  async (reader, path: DefinitionPath): Promise<Definition> => {
    const definition = await definitionIn(reader, path);
    const fields = definition.fields.map((field) => ({
      ...field,
      label: undefined,
      description: undefined,
    }));
    return { ...definition, id: undefined, description: undefined, fields };
  },
  isDeepStrictEqual,
);
