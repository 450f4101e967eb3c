import type { Reader } from '../../project/queries';
import { ownerOf, platformOf } from '../definitions/files';

/** The Act-On schema that a query file is for. */
export async function schemaPathFor(reader: Reader, path: string): Promise<string | undefined> {
  const owner = await reader.get(ownerOf, path);
  return owner !== undefined && (await reader.get(platformOf, owner)) === 'acton'
    ? owner
    : undefined;
}
