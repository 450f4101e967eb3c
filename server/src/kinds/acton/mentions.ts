// Where a query names the fields of its schema.
import { queryReferences, splitField } from '../../platforms/acton/query';
import { filesOfKind } from '../../project/discovery';
import type { Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { nodeAtPath } from '../../text/json/finding';
import { offsetInString } from '../../text/json/tree';
import { escapeString } from '../../text/json/write';
import { ownerOf } from '../definitions/files';
import type { Found, Mention } from '../definitions/mentions';
import { shapeOf } from '../definitions/shaped/stored';
import { jsonFile } from '../settings/json-file';

const queryFiles = filesOfKind('query');

export async function mentionsInQuery(reader: Reader, path: string, table: string): Promise<Found> {
  const { source, document, value } = await reader.get(jsonFile, path);
  const shape = await reader.get(shapeOf, table);
  const mentions = queryReferences(value).flatMap(({ text, path: at, implied }): Mention[] => {
    const [named, node] = [splitField(text, implied), nodeAtPath(document.root, at)];
    const field = named?.prefix === 'co' ? shape.fieldNamed(named.name)?.name : undefined;
    if (field === undefined || node?.type !== 'string') return [];
    const span = { start: offsetInString(node, text.length - field.length), end: node.content.end };
    return [{ span, table, field, spell: escapeString }];
  });
  return { source, mentions };
}

export async function usesInQueries(reader: Reader, table: string): Promise<Found[]> {
  const found: Found[] = [];
  for (const path of (await reader.get(queryFiles, await projectOf(reader, table))).paths) {
    if ((await reader.get(ownerOf, path)) === table) {
      found.push(await mentionsInQuery(reader, path, table));
    }
  }
  return found;
}
