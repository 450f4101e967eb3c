// Where a payload names an object or its fields.
import type { File } from '../../../ide/api/file-kind';
import { mentionAt, type Mention } from '../../../ide/api/references';
import { definitionAt } from '../../../ide/definitions/model';
import { mentionsInRecord } from '../../../ide/definitions/references';
import { jsonFile } from '../../../ide/json/json-file';
import { nodeAtPath } from '../../../text/json/finding';
import { memberOf, textIn, type JsonValue } from '../../../text/value';
import { idIn } from '../rules/items';
import { blocksOf } from '../rules/nesting';
import { objectsFor, type DefinedObject } from './objects';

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

export async function mentionsInPayload({ reader, source: { path } }: File): Promise<Mention[]> {
  const {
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
    const shape = await reader.get(definitionAt, table);
    for (const item of block.items) {
      mentions.push(...mentionsInRecord(shape, nodeAtPath(root, item.path)));
    }
  }
  return mentions;
}
