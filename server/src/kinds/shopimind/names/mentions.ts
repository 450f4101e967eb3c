// Where ShopiMind's small files name a definition or one of its fields.
import { resolveFieldPath } from '../../../platforms/shopimind/field-path';
import {
  definitionOf,
  definitionWithId,
  relationName,
  type Definition,
  type Model,
} from '../../../platforms/shopimind/model';
import { definitionIdIn } from '../../../platforms/shopimind/override';
import { namesIn, placeholdersIn, type Name } from '../../../platforms/shopimind/template';
import { nodeAtPath, type JsonPath } from '../../../text/json/finding';
import { offsetInString, type JsonNode } from '../../../text/json/tree';
import { escapeString } from '../../../text/json/write';
import type { SourceText } from '../../../text/source-text';
import { itemsOf, memberOf, textIn } from '../../../text/value';
import { mentionAt, type Mention } from '../../definitions/mentions';
import type { JsonFile } from '../../settings/json-file';

export function mentionsInDefinition(
  { document: { root }, source }: JsonFile,
  model: Model,
): Mention[] {
  const definition = definitionOf(model, source.path);
  if (!definition) return [];
  const { table, fields, uniqueKeys, relations } = definition;
  return [
    ...mentionAt(root, ['name'], { table, isDeclaration: true }),
    ...fields.flatMap(({ name }, index) =>
      mentionAt(root, ['fields', index, 'name'], { table, field: name, isDeclaration: true }),
    ),
    ...uniqueKeys.flatMap((field, index) =>
      mentionAt(root, ['unique_keys', index], { table, field }),
    ),
    ...relations.flatMap(({ sourceField, target, targetField }, index) => {
      const at = (key: string): JsonPath => ['relationships', index, key];
      const source = mentionAt(root, at('sourceField'), { table, field: sourceField });
      if (target === undefined) return source;
      return [
        ...source,
        ...mentionAt(root, at('targetSchema'), { table: target }),
        ...mentionAt(root, at('targetField'), { table: target, field: targetField }),
      ];
    }),
  ];
}

export function mentionsInOverride(
  { document: { root }, value }: JsonFile,
  model: Model,
): Mention[] {
  return itemsOf(memberOf(value, 'overrides')).flatMap((entry, index) => {
    const definition: Definition | undefined = definitionWithId(model, definitionIdIn(entry) ?? '');
    if (!definition) return [];
    const { table } = definition;
    const field = textIn(entry, 'custom_field_name');
    return [
      ...mentionAt(root, ['overrides', index, 'id_custom_data_definition'], { table }),
      ...(field === undefined
        ? []
        : mentionAt(root, ['overrides', index, 'custom_field_name'], { table, field })),
    ];
  });
}

export function mentionsInSegment(
  { document: { root }, value }: JsonFile,
  model: Model,
): Mention[] {
  return itemsOf(memberOf(value, 'filters')).flatMap((_, index) => {
    const node = nodeAtPath(root, ['filters', index, 'field']);
    return mentionsInPath(model, namesInString(node), escapeString);
  });
}

export function mentionsInTemplate({ text }: SourceText, model: Model): Mention[] {
  return placeholdersIn(text).flatMap(({ names }) => mentionsInPath(model, names, (name) => name));
}

/** A JSON string split at its dots, escapes counted. */
export function namesInString(node: JsonNode | undefined): Name[] {
  if (node?.type !== 'string') return [];
  return namesIn(node.value, 0).map(({ text, start, end }) => ({
    text,
    start: offsetInString(node, start),
    end: offsetInString(node, end),
  }));
}

function mentionsInPath(
  model: Model,
  names: readonly Name[],
  escape: (name: string) => string,
): Mention[] {
  const { steps } = resolveFieldPath(
    model,
    names.map(({ text }) => text),
    () => undefined,
  );
  return steps.flatMap(({ table, column, isRelation }, index) => {
    const span = names[index];
    return span
      ? {
          span,
          table,
          field: column,
          isRelation,
          spell: (name: string) => escape(isRelation ? relationName(name) : name),
        }
      : [];
  });
}
