// Definition files, whichever vendor they are for, and the records files that belong to each.
import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { configurationFor } from '../../project/configuration';
import { filesOfKind, type Listing } from '../../project/discovery';
import { stemOf } from '../../project/naming';
import { Query, type QueryContext } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { LoadMode } from '../../store/load';
import {
  asDefinition,
  type DefinitionPath,
  type FilePath,
  type ProjectPath,
} from '../../text/paths';
import { jsonFile } from '../json/json-file';
import { noResultAt, type NoResult } from '../preview/no-result';
import { definitionVendors, type DefinitionVendor, type Dialect } from './dialect';

export const definitionFiles = new Query(
  async (queries, project: ProjectPath): Promise<Listing<DefinitionPath>> => {
    const listing = await queries.get(filesOfKind('definition'), project);
    return { ...listing, paths: listing.paths.map(asDefinition) };
  },
);
export const recordsFiles = filesOfKind('records');

/** By its keys, or else by `platform` in `rulelens.json`. Undefined while that is undecided. */
export const vendorOf = new Query(
  async (queries, path: DefinitionPath): Promise<DefinitionVendor | undefined> => {
    const { value } = await queries.get(jsonFile, path);
    const { platform } = await configurationFor(queries, path);
    const vendors = definitionVendors.in(queries);
    return (
      vendors.findLast((vendor) => vendor.recognizes(value)) ??
      vendors.find(({ id }) => id === platform)
    );
  },
  Object.is,
);

export async function dialectOf(
  queries: QueryContext,
  path: DefinitionPath,
): Promise<Dialect | undefined> {
  return (await queries.get(vendorOf, path))?.loadDialect();
}

/** One vendor's definition files in the project. */
export async function definitionsOf(
  queries: QueryContext,
  project: ProjectPath,
  vendorId: string,
): Promise<DefinitionPath[]> {
  const found: DefinitionPath[] = [];
  for (const path of (await queries.get(definitionFiles, project)).paths) {
    if ((await queries.get(vendorOf, path))?.id === vendorId) found.push(path);
  }
  return found;
}

/** The definition file that a records or query file is for. */
export const ownerOf = new Query(
  async (queries, path: FilePath): Promise<DefinitionPath | undefined> => {
    const { paths } = await queries.get(definitionFiles, await projectOf(queries, path));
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
  async (queries, definition: DefinitionPath): Promise<FilePath[]> => {
    const own: FilePath[] = [];
    for (const path of (await queries.get(recordsFiles, await projectOf(queries, definition)))
      .paths) {
      if ((await queries.get(ownerOf, path)) === definition) own.push(path);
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
export async function noResultForSyntax(
  queries: QueryContext,
  path: FilePath,
): Promise<NoResult | undefined> {
  const { source, document } = await queries.get(jsonFile, path);
  const [diagnostic] = document.diagnostics;
  return (
    diagnostic &&
    noResultAt(source, { ...diagnostic, message: `${basename(path)}: ${diagnostic.message}` })
  );
}
