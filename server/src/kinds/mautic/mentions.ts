// Where a payload names an object or its fields.
import { idIn } from '../../platforms/mautic/items';
import { blocksOf } from '../../platforms/mautic/nesting';
import { filesOfKind } from '../../project/discovery';
import type { Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { nodeAtPath } from '../../text/json/finding';
import { memberOf, textIn, type JsonValue } from '../../text/value';
import { mentionAt, type Found, type Mention } from '../definitions/mentions';
import { keyMentions } from '../definitions/shaped/names';
import { shapeOf } from '../definitions/shaped/stored';
import { jsonFile } from '../settings/json-file';
import { objectsFor, type DefinedObject } from './objects';

const payloadFiles = filesOfKind('mautic');

/** As for Mautic, the id wins. */
export function objectNamedIn(
  block: JsonValue | undefined,
  objects: readonly DefinedObject[],
): DefinedObject | undefined {
  const [id, alias] = [idIn(memberOf(block, 'id')), textIn(block, 'alias')?.toLowerCase()];
  return objects.find((object) =>
    id === undefined ? object.alias.toLowerCase() === alias : object.id === id,
  );
}

export async function mentionsInPayload(reader: Reader, path: string): Promise<Found> {
  const {
    source,
    document: { root },
    value,
  } = await reader.get(jsonFile, path);
  const objects = await objectsFor(reader, path);

  const mentions: Mention[] = [];
  for (const block of blocksOf(value)) {
    for (const key of ['id', 'alias']) {
      const named = objectNamedIn({ [key]: memberOf(block.value, key) ?? null }, objects);
      if (named) mentions.push(...mentionAt(root, [...block.path, key], { table: named.path }));
    }
    const table = objectNamedIn(block.value, objects)?.path;
    if (table === undefined) continue;
    const shape = await reader.get(shapeOf, table);
    for (const item of block.items) {
      mentions.push(...keyMentions(shape, table, nodeAtPath(root, [...item.path, 'attributes'])));
    }
  }
  return { source, mentions };
}

export async function usesInPayloads(reader: Reader, table: string): Promise<Found[]> {
  const found: Found[] = [];
  for (const path of (await reader.get(payloadFiles, await projectOf(reader, table))).paths) {
    found.push(await mentionsInPayload(reader, path));
  }
  return found;
}
