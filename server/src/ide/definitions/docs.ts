// Definitions and their fields in hovers and completions.
import type { QueryContext } from '../../project/queries';
import type { JsonPath } from '../../text/json/path-diagnostic';
import { writeBrief } from '../../text/json/write';
import { codeBlock, escapeMarkdown, inlineCode, paragraphs } from '../../text/markdown';
import { asDefinition } from '../../text/paths';
import { textOf } from '../../text/span';
import type { InlayHint } from '../api/features';
import type { File } from '../api/file-kind';
import type { Reference } from '../api/references';
import type { Choice } from '../json/choices';
import { systemTables } from '../tables/system-table';
import { dataModelFor, definitionAt, tableName, type NamedTables } from './model';
import { declaredFields, type RecordShape, type ShapeField } from './record-shape';

/** For a definition, a system table, or a field of either. */
export async function describeReference(
  queries: QueryContext,
  { table, field: name }: Pick<Reference, 'table' | 'field'>,
): Promise<string | undefined> {
  const system = systemTables.in(queries).find((each) => each.name === table);
  if (system) {
    if (name === undefined) return `The project's ${system.kindName}, from its data files.`;
    const known = system.fields.get(name);
    return (
      known &&
      paragraphs([codeBlock(`${table}.${name}: ${known.type}`, 'text'), escapeMarkdown(known.doc)])
    );
  }
  const definition = await queries.get(definitionAt, asDefinition(table));
  if (name === undefined) return shapeDoc(definition);
  const field = definition.fieldNamed(name);
  return field && fieldDoc(definition, field, await dataModelFor(queries, definition.table));
}

export function shapeDoc(shape: RecordShape): string {
  const { name, id, description } = shape;
  const title = id === undefined ? name : `${name} (${id === null ? 'no id yet' : `id ${id}`})`;
  const lines = declaredFields(shape).map((field) => `  ${field.name}: ${typeLabel(field)}`);
  return paragraphs([
    codeBlock([title, ...lines].join('\n'), 'text'),
    description && escapeMarkdown(description),
  ]);
}

/** `model` names the targets of its relations. */
export function fieldChoices(
  shape: RecordShape,
  model?: NamedTables,
): (Choice & { value: string })[] {
  return shape.fields.map((field) => ({
    value: field.name,
    detail: typeLabel(field),
    documentation: fieldDoc(shape, field, model),
  }));
}

/** For the object at `path` in a record. */
export function keyChoices(shape: RecordShape, path: JsonPath, model?: NamedTables): Choice[] {
  if (path.join() === shape.fieldsPath.join()) return fieldChoices(shape, model);
  return path.length === 0 ? shape.ownKeys.map((value) => ({ value })) : [];
}

/** For the value at `path` in a record, which may be an item of a list. */
export function valueChoices(shape: RecordShape, path: JsonPath): Choice[] {
  const [name, index] = path.slice(shape.fieldsPath.length);
  const field = typeof name === 'string' ? shape.fieldNamed(name) : undefined;
  return (field?.options ?? []).map((option) => ({
    value: field?.isList && index === undefined ? [option] : option,
  }));
}

/** Names the definition behind each id. */
export async function idHints(
  { queries, source: { text } }: File,
  references: readonly Reference[],
): Promise<InlayHint[]> {
  const hints: InlayHint[] = [];
  for (const { span, table, field, isDeclaration } of references) {
    if (field !== undefined || isDeclaration || !/^\d+$/.test(textOf(text, span))) continue;
    const definition = await queries.get(definitionAt, asDefinition(table));
    const offset = span.end + (text[span.end] === '"' ? 1 : 0);
    hints.push({ offset, label: definition.name, tooltip: shapeDoc(definition) });
  }
  return hints;
}

function fieldDoc(
  shape: RecordShape,
  field: ShapeField,
  model: NamedTables = { definitions: [] },
): string {
  const relation = shape.relations.find(({ column }) => column === field.column);
  return paragraphs([
    codeBlock(`${shape.name}.${field.name}: ${typeLabel(field)}`, 'text'),
    ...field.notes.map(escapeMarkdown),
    relation &&
      `Points at ${inlineCode(`${tableName(model, relation.to)}.${relation.targetColumn}`)}.`,
    field.isKey ? 'Part of the unique key.' : undefined,
    field.options &&
      `Options: ${field.options.map((option) => inlineCode(writeBrief(option, 40))).join(', ')}`,
    field.default === undefined
      ? undefined
      : `Default: ${inlineCode(writeBrief(field.default, 80))}`,
  ]);
}

function typeLabel({ type, isRequired }: ShapeField): string {
  return `${type || 'unknown type'}${isRequired ? ', required' : ''}`;
}
