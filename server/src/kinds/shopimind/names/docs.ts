// The Markdown for a definition or field, in hovers and completions.
import {
  definitionOf,
  readableFields,
  relationsOf,
  tableName,
  type Definition,
  type Field,
  type Model,
} from '../../../platforms/shopimind/model';
import { contactFields, contacts, productFields } from '../../../platforms/shopimind/system';
import { writeBrief } from '../../../text/json/write';
import { codeBlock, escapeMarkdown, inlineCode, paragraphs } from '../../../text/markdown';
import { type Mention } from '../../definitions/mentions';
import type { InlayHint } from '../../features';
import type { Choice } from '../../settings/choices';

export function mentionDoc(
  model: Model,
  { table, field: name }: Pick<Mention, 'table' | 'field'>,
): string | undefined {
  const definition = definitionOf(model, table);
  if (!definition) {
    if (name === undefined) {
      return `The project's mock ${table === contacts ? 'contacts' : 'catalog'}.`;
    }
    const known = (table === contacts ? contactFields : productFields).get(name);
    return (
      known &&
      paragraphs([codeBlock(`${table}.${name}: ${known.type}`, 'text'), escapeMarkdown(known.doc)])
    );
  }
  if (name === undefined) return definitionDoc(definition);
  const field = readableFields(definition).find((candidate) => candidate.name === name);
  return field && fieldDoc(model, definition, field);
}

export function fieldChoices(
  model: Model,
  definition: Definition,
  fields: readonly Field[],
): Choice[] {
  return fields
    .filter(({ name }) => name !== '')
    .map((field) => ({
      value: field.name,
      detail: typeLabel(field),
      documentation: fieldDoc(model, definition, field),
    }));
}

/** A definition with no id yet has nothing to offer. */
export function idChoices(definitions: readonly Definition[], as: 'text' | 'number'): Choice[] {
  return definitions.flatMap((definition) => {
    const { id, name } = definition;
    return id === undefined
      ? []
      : {
          value: as === 'text' ? String(id) : id,
          detail: name,
          keywords: name,
          documentation: definitionDoc(definition),
        };
  });
}

/** Names the definition behind each id. */
export function idHints(model: Model, text: string, mentions: readonly Mention[]): InlayHint[] {
  return mentions.flatMap(({ span, table, field }) => {
    const definition =
      field === undefined && /^\d+$/.test(text.slice(span.start, span.end))
        ? definitionOf(model, table)
        : undefined;
    return definition
      ? {
          offset: span.end + (text[span.end] === '"' ? 1 : 0),
          label: definition.name,
          tooltip: definitionDoc(definition),
        }
      : [];
  });
}

export function typeLabel({ type, isRequired }: Field): string {
  return `${type?.name ?? 'unknown type'}${isRequired ? ', required' : ''}`;
}

function definitionDoc({ name, id, description, fields }: Definition): string {
  const lines = [
    `${name} (${id === undefined ? 'no id yet' : `id ${id}`})`,
    ...fields.map((field) => `  ${field.name}: ${typeLabel(field)}`),
  ];
  return paragraphs([
    codeBlock(lines.join('\n'), 'text'),
    description && escapeMarkdown(description),
  ]);
}

function fieldDoc(model: Model, definition: Definition, field: Field): string {
  const relation = relationsOf(definition).find(({ column }) => column === field.name);
  return paragraphs([
    codeBlock(`${definition.name}.${field.name}: ${typeLabel(field)}`, 'text'),
    escapeMarkdown([field.label, field.description].filter(Boolean).join('. ')),
    relation &&
      `Points at ${inlineCode(`${tableName(model, relation.to)}.${relation.targetColumn}`)}.`,
    definition.uniqueKeys.includes(field.name) ? 'Part of the unique key.' : undefined,
    field.options &&
      `Options: ${field.options.map((option) => inlineCode(writeBrief(option, 40))).join(', ')}`,
    field.default === undefined
      ? undefined
      : `Default: ${inlineCode(writeBrief(field.default, 80))}`,
  ]);
}
