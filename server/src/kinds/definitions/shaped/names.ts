// Where a definition and its records name its fields.
import { basename } from 'node:path';
import type { RecordShape } from '../../../platforms/record-shape';
import type { Reader } from '../../../project/queries';
import { nodeAtPath } from '../../../text/json/finding';
import { keysOf, type JsonNode } from '../../../text/json/tree';
import { escapeString } from '../../../text/json/write';
import { writeCell } from '../../../text/rows/cells';
import { quoted } from '../../../text/wording';
import { Refusal } from '../../features';
import type { File } from '../../kind';
import { jsonFile } from '../../settings/json-file';
import { syntaxObstacle } from '../files';
import { mentionAt, type Found, type Mention } from '../mentions';
import { onlyFields, type Names, type RecordMentions } from '../navigation';
import type { Dialect } from './dialect';
import { fieldDoc, shapeDoc } from './docs';
import { definitionBody, shapeOf, uploadRows } from './stored';

export function namesOf(dialect: Dialect): Names {
  return {
    rows: uploadRows,
    async docOf({ reader }, { table, field: name }) {
      const shape = await reader.get(shapeOf, table);
      const field = shape.fieldNamed(name ?? '');
      return name === undefined ? shapeDoc(shape) : field && fieldDoc(shape, field);
    },
    newName: (file, mention, typed) => newFieldName(dialect, file, mention, typed),
    inSmallFiles: async ({ reader }, { table }) => [
      await mentionsInDefinition(dialect, reader, table),
      ...(await dialect.uses(reader, table)),
    ],
    inRecords: async ({ reader }, table) => recordMentions(await reader.get(shapeOf, table), table),
  };
}

export async function mentionsInDefinition(
  dialect: Dialect,
  reader: Reader,
  table: string,
): Promise<Found> {
  const { source, document, value } = await reader.get(jsonFile, table);
  const shape = await reader.get(shapeOf, table);
  const mentions = dialect.references(value).flatMap(({ path, name, isDeclaration }) =>
    mentionAt(document.root, path, {
      table,
      field: shape.fieldNamed(name)?.name ?? name,
      isDeclaration,
    }),
  );
  return {
    source,
    mentions: [
      ...mentionAt(document.root, [dialect.nameKey], { table, isDeclaration: true }),
      ...mentions,
    ],
  };
}

export function keyMentions(
  shape: RecordShape,
  table: string,
  object: JsonNode | undefined,
): Mention[] {
  return keysOf(object).flatMap(({ content, value }) => {
    const field = shape.fieldNamed(value)?.name;
    return field === undefined ? [] : { span: content, table, field, spell: escapeString };
  });
}

export function recordMentions(shape: RecordShape, table: string): RecordMentions {
  return {
    inRecord: (record) => keyMentions(shape, table, nodeAtPath(record, shape.fieldsPath)),
    inHeader: ({ table: layout }) =>
      (layout?.names ?? []).flatMap((column) => {
        const { prefix, name } = splitColumn(shape, column);
        const [span, field] = [
          layout?.cellSpan(layout.headerOffset, column),
          shape.fieldNamed(name)?.name,
        ];
        return span && field !== undefined && !shape.ownKeys.includes(column)
          ? { span, table, field, spell: (newName: string) => writeCell(prefix + newName) }
          : [];
      }),
  };
}

/** A CSV header may give a field with the path to it, or bare. */
export function splitColumn(
  { fieldsPath }: RecordShape,
  column: string,
): { prefix: string; name: string } {
  const full = fieldsPath.map((step) => `${step}.`).join('');
  const prefix = column.startsWith(full) ? full : '';
  return { prefix, name: column.slice(prefix.length) };
}

async function newFieldName(
  dialect: Dialect,
  { reader }: File,
  { table, field: old }: Mention,
  typed: string,
): Promise<string> {
  const shape = await reader.get(shapeOf, table);
  const field = shape.fieldNamed(old ?? '');
  if (!field) throw new Refusal(onlyFields);
  const fault = shape.nameFault(typed);
  if (fault !== undefined) throw new Refusal(fault);
  if ((shape.fieldNamed(typed) ?? field) !== field) {
    throw new Refusal(`${shape.name} already has a field ${quoted(typed)}.`);
  }
  const declaration = dialect
    .references(await reader.get(definitionBody, table))
    .find(({ name }) => name === field.name);
  if (declaration?.path.at(-1) === 'label') {
    throw new Refusal('This name is made from the label. Give the field an "alias" first.');
  }
  for (const path of [
    table,
    ...(await dialect.uses(reader, table)).map(({ source }) => source.path),
  ]) {
    if (await syntaxObstacle(reader, path)) {
      throw new Refusal(`Fix ${basename(path)} first, so that no use is missed.`);
    }
  }
  return typed;
}
