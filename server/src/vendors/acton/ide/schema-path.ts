import { vendorOf } from '../../../ide/definitions/files';
import { ownerOf } from '../../../ide/definitions/owners';
import type { QueryContext } from '../../../project/queries';
import type { DefinitionPath, FilePath } from '../../../text/paths';
import { vendorId } from './definitions';

/** The Act-On schema that a query file is for. */
export async function schemaPathFor(
  queries: QueryContext,
  path: FilePath,
): Promise<DefinitionPath | undefined> {
  const owner = await queries.get(ownerOf, path);
  return owner !== undefined && (await queries.get(vendorOf, owner))?.id === vendorId
    ? owner
    : undefined;
}
