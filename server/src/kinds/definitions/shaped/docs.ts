// A shape's fields in hovers and completions.
import type { RecordShape, ShapeField } from '../../../platforms/record-shape';
import type { JsonPath } from '../../../text/json/finding';
import { writeBrief } from '../../../text/json/write';
import { codeBlock, escapeMarkdown, inlineCode, paragraphs } from '../../../text/markdown';
import type { Choice } from '../../settings/choices';

export function shapeDoc({ name, fields }: RecordShape): string {
  return codeBlock(
    [name, ...fields.map((field) => `  ${field.name}: ${typeLabel(field)}`)].join('\n'),
    'text',
  );
}

export function fieldDoc(shape: RecordShape, field: ShapeField): string {
  return paragraphs([
    codeBlock(`${shape.name}.${field.name}: ${typeLabel(field)}`, 'text'),
    ...field.notes.map(escapeMarkdown),
    shape.tableSchema.uniqueKey.includes(field.column) ? 'Part of the unique key.' : undefined,
    field.options &&
      `Options: ${field.options.map((option) => inlineCode(writeBrief(option, 40))).join(', ')}`,
  ]);
}

export function fieldChoices(shape: RecordShape, prefix = ''): Choice[] {
  return shape.fields.map((field) => ({
    value: prefix + field.name,
    detail: typeLabel(field),
    documentation: fieldDoc(shape, field),
  }));
}

/** For the object at `path` in a record. */
export function keyChoices(shape: RecordShape, path: JsonPath): Choice[] {
  if (path.join() === shape.fieldsPath.join()) return fieldChoices(shape);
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

function typeLabel({ type, isRequired }: ShapeField): string {
  return `${type || 'unknown type'}${isRequired ? ', required' : ''}`;
}
