// Definition files, whichever vendor they are for, and the records files that belong to each.
import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { configurationFor } from '../../project/configuration';
import { filesOfKind, type Listing } from '../../project/discovery';
import { stemOf } from '../../project/naming';
import { Query, type Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { LoadMode } from '../../store/load';
import {
  asDefinition,
  type DefinitionPath,
  type FilePath,
  type ProjectPath,
} from '../../text/paths';
import { jsonFile } from '../json/json-file';
import { obstacleAt, type Obstacle } from '../preview/no-result';
import { definitionVendors, type DefinitionVendor, type Dialect } from './dialect';

export const definitionFiles = new Query(
  async (reader, project: ProjectPath): Promise<Listing<DefinitionPath>> => {
    const listing = await reader.get(filesOfKind('definition'), project);
    return { ...listing, paths: listing.paths.map(asDefinition) };
  },
);
export const recordsFiles = filesOfKind('records');

/** By its keys, or else by `platform` in `rulelens.json`. Nothing while that is undecided. */
export const vendorOf = new Query(
  async (reader, path: DefinitionPath): Promise<DefinitionVendor | undefined> => {
    const { value } = await reader.get(jsonFile, path);
    const { platform } = await configurationFor(reader, path);
    const vendors = definitionVendors.in(reader);
    return (
      vendors.findLast((vendor) => vendor.recognizes(value)) ??
      vendors.find(({ id }) => id === platform)
    );
  },
  Object.is,
);

export async function dialectOf(
  reader: Reader,
  path: DefinitionPath,
): Promise<Dialect | undefined> {
  return (await reader.get(vendorOf, path))?.loadDialect();
}

/** One vendor's definition files in the project. */
export async function definitionsOf(
  reader: Reader,
  project: ProjectPath,
  vendorId: string,
): Promise<DefinitionPath[]> {
  const found: DefinitionPath[] = [];
  for (const path of (await reader.get(definitionFiles, project)).paths) {
    if ((await reader.get(vendorOf, path))?.id === vendorId) found.push(path);
  }
  return found;
}

/** The definition file that a records or query file is for. */
export const ownerOf = new Query(
  async (reader, path: FilePath): Promise<DefinitionPath | undefined> => {
    const { paths } = await reader.get(definitionFiles, await projectOf(reader, path));
    const name = `${stemOf(path, 'records')}.`;
    const lengthOf = (definition: string): number => stemOf(definition, 'definition').length;
    const isBeside = (definition: string): number =>
      dirname(definition) === dirname(path) ? 1 : 0;
    return paths
      .filter((definition) => name.startsWith(`${stemOf(definition, 'definition')}.`))
      .sort((a, b) => lengthOf(b) - lengthOf(a) || isBeside(b) - isBeside(a))[0];
  },
  Object.is,
);

/** A definition's records files, in the order that they apply. */
export const recordsOf = new Query(
  async (reader, definition: DefinitionPath): Promise<FilePath[]> => {
    const own: FilePath[] = [];
    for (const path of (await reader.get(recordsFiles, await projectOf(reader, definition)))
      .paths) {
      if ((await reader.get(ownerOf, path)) === definition) own.push(path);
    }
    return own;
  },
  isDeepStrictEqual,
);

export function modeOf(recordsPath: string): LoadMode {
  const [, mode] =
    /\.(replace|delete)\.records\.\w+$/.exec(basename(recordsPath).toLowerCase()) ?? [];
  return mode === 'replace' || mode === 'delete' ? mode : 'upsert';
}

/** Nothing is concluded from a file while it is being typed. */
export async function syntaxObstacle(
  reader: Reader,
  path: FilePath,
): Promise<Obstacle | undefined> {
  const { source, document } = await reader.get(jsonFile, path);
  const [problem] = document.problems;
  return (
    problem && obstacleAt(source, { ...problem, message: `${basename(path)}: ${problem.message}` })
  );
}
