// Where a query names the fields of its schema.
import type { File } from '../../../ide/api/file-kind';
import type { Mention } from '../../../ide/api/references';
import { definitionAt } from '../../../ide/definitions/model';
import { jsonFile } from '../../../ide/json/json-file';
import { nodeAtPath } from '../../../text/json/finding';
import { offsetInString } from '../../../text/json/tree';
import { escapeString } from '../../../text/json/write';
import { queryReferences, splitField } from '../rules/query';
import { schemaPathFor } from './schema-path';

export async function mentionsInQuery({ reader, source }: File): Promise<Mention[]> {
  const { document, value } = await reader.get(jsonFile, source.path);
  const table = await schemaPathFor(reader, source.path);
  if (table === undefined) return [];
  const shape = await reader.get(definitionAt, table);
  return queryReferences(value).flatMap(({ text, path: at, implied }): Mention[] => {
    const [named, node] = [splitField(text, implied), nodeAtPath(document.root, at)];
    const field = named?.prefix === 'co' ? shape.fieldNamed(named.name)?.name : undefined;
    if (field === undefined || node?.type !== 'string') return [];
    const span = { start: offsetInString(node, text.length - field.length), end: node.content.end };
    return [{ span, table, field, spell: escapeString }];
  });
}
