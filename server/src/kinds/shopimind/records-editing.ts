// Completion and hover inside records: keys, options, and the ids of related rows.
import { convertedTo } from '../../platforms/shopimind/field-types';
import {
  definitionOf,
  fieldOf,
  readableFields,
  relationsOf,
  tableName,
  type Definition,
  type Model,
} from '../../platforms/shopimind/model';
import { contactIdentifiers, contacts } from '../../platforms/shopimind/system';
import { nodeAtPath, type JsonPath } from '../../text/json/finding';
import { spotAt } from '../../text/json/spot';
import { valueOf, type JsonNode } from '../../text/json/tree';
import { writeBounded } from '../../text/json/write';
import { codeBlock, escapeMarkdown, paragraphs } from '../../text/markdown';
import { isTableFile } from '../../text/rows/read-rows';
import { completeCell } from '../data/cell-completion';
import { ownerOf } from '../definitions/files';
import type { Completion, Hover } from '../features';
import type { File } from '../kind';
import { completeAt, missingKeys, type Choice } from '../settings/choices';
import { modelFor } from './model/project';
import { filledTableIfReady, recordRows } from './model/tables';
import { describeRow } from './model/trail';
import { fieldChoices } from './names/docs';
import { recordAt } from './names/in-records';

interface Context {
  readonly file: File;
  readonly model: Model;
  readonly definition: Definition;
}

const mostRelatedOffered = 200;

export async function completeRecord(file: File, offset: number): Promise<Completion[]> {
  const context = await contextOf(file);
  if (!context) return [];
  const { source } = file;
  if (isTableFile(source.path)) return completeInTable(context, offset);
  const record = recordAt(source, offset);
  const spot = record && spotAt(source.text, record, offset);
  if (!spot) return [];
  if (!spot.isKey) {
    return completeAt(spot, source.text, 'value', await valueChoices(context, spot.path, record));
  }

  const { model, definition } = context;
  const isReference =
    spot.path.length === 1 && targetOf(context, spot.path, record)?.table === contacts;
  const referenceKeys = isReference ? [{ value: 'by' }, { value: 'value' }] : [];
  const keys =
    spot.path.length === 0
      ? fieldChoices(model, definition, readableFields(definition))
      : referenceKeys;
  return completeAt(spot, source.text, 'field', missingKeys(record, spot, keys));
}

/** Shows the row that a value points at. */
export async function hoverRelated(file: File, offset: number): Promise<Hover | undefined> {
  const context = await contextOf(file);
  const record = isTableFile(file.source.path) ? undefined : recordAt(file.source, offset);
  const spot = record && spotAt(file.source.text, record, offset);
  const target =
    context && spot && !spot.isKey && spot.path.at(-1) !== 'by'
      ? targetOf(context, spot.path, record)
      : undefined;
  const filled = target && (await filledTableIfReady(file.reader, file.source.path, target.table));
  if (!context || !target || !filled || !spot?.token) return undefined;
  const row = (await filled.table.index([target.column], file.reader))([valueOf(spot.token)]).at(
    -1,
  );
  const heading = `In **${escapeMarkdown(tableName(context.model, target.table))}**:`;
  return (
    row && {
      span: spot.span,
      markdown: paragraphs([heading, codeBlock(writeBounded(row.values, 2_000), 'json')]),
    }
  );
}

async function contextOf(file: File): Promise<Context | undefined> {
  const model = await modelFor(file.reader, file.source.path);
  const definition = definitionOf(model, await file.reader.get(ownerOf, file.source.path));
  return definition && { file, model, definition };
}

async function valueChoices(
  context: Context,
  path: JsonPath,
  record?: JsonNode,
): Promise<Choice[]> {
  const field = fieldOf(context.definition, String(path[0]));
  const target = targetOf(context, path, record);
  if (field?.options) return field.options.map((value) => ({ value }));
  if (field?.type?.name === 'bool') return [{ value: true }, { value: false }];
  if (!target) return [];
  if (path[1] === 'by') return contactIdentifiers.map((value) => ({ value }));

  const { reader, source } = context.file;
  const table = (await filledTableIfReady(reader, source.path, target.table))?.table;
  const related = (table?.rows().slice(0, mostRelatedOffered) ?? []).flatMap((row): Choice[] => {
    const value = table?.valueIn(row, target.column) ?? null;
    if (!table || value === null) return [];
    const detail = describeRow(table, row, [target.column]);
    // The catalog may have as a number the id that the field holds as text.
    const type = path.length === 1 ? field?.type : undefined;
    const converted = type && !type.holds(value) ? convertedTo(type, value) : undefined;
    return [{ value: converted ?? value, detail, keywords: detail }];
  });
  const offersLookUp = target.table === contacts && path.length === 1 && record;
  return [
    ...related,
    ...(offersLookUp
      ? contactIdentifiers.slice(1).map((by) => ({ value: { by, value: '' } }))
      : []),
  ];
}

/** The table and column that the value at `path` names. */
function targetOf(
  { definition }: Context,
  [name, inner]: JsonPath,
  record: JsonNode | undefined,
): { table: string; column: string } | undefined {
  const relation = relationsOf(definition).find(({ column }) => column === name);
  const by = inner === 'value' ? nodeAtPath(record, [String(name), 'by']) : undefined;
  return (
    relation && {
      table: relation.to,
      column: by?.type === 'string' ? by.value : relation.targetColumn,
    }
  );
}

async function completeInTable(context: Context, offset: number): Promise<Completion[]> {
  const { file, model, definition } = context;
  const layout = (await file.reader.ifReady(recordRows, file.source.path))?.table;
  return completeCell(file.source, layout, offset, {
    columns: fieldChoices(model, definition, readableFields(definition)),
    valuesOf: (column) => valueChoices(context, [column]),
    holdsList: (column) => fieldOf(definition, column)?.type?.name === 'list',
  });
}
