import { ownerOf, vendorOf } from '../../../ide/definitions/files';
import type { Reader } from '../../../project/queries';
import type { DefinitionPath, FilePath } from '../../../text/paths';
import { vendorId } from './definitions';

/** The Act-On schema that a query file is for. */
export async function schemaPathFor(
  reader: Reader,
  path: FilePath,
): Promise<DefinitionPath | undefined> {
  const owner = await reader.get(ownerOf, path);
  return owner !== undefined && (await reader.get(vendorOf, owner))?.id === vendorId
    ? owner
    : undefined;
}
