// Act-On's definitions.
import type { Graph } from '../../../../protocol/preview';
import jsonSchema from '../../../../schemas/acton-schema.schema.json';
import validate from '../../../../schemas/acton-schema.schema.json?validator';
import { propertyValues } from '../../platforms/acton/check-fields';
import { checkSchema } from '../../platforms/acton/check-schema';
import { fieldTypes } from '../../platforms/acton/field-types';
import {
  contactsObject,
  fieldKeys,
  fieldLists,
  fieldReferences,
  schemaOf,
} from '../../platforms/acton/schema';
import type { Reader } from '../../project/queries';
import type { Spot } from '../../text/json/spot';
import { escapeMarkdown } from '../../text/markdown';
import type { Dialect } from '../definitions/shaped/dialect';
import { fieldChoices } from '../definitions/shaped/docs';
import { definitionBody, shapeOf } from '../definitions/shaped/stored';
import { missingKeys, type Choice } from '../settings/choices';
import { jsonFile } from '../settings/json-file';
import { usesInQueries } from './mentions';

const propertyDocs = new Map(
  Object.entries(jsonSchema.properties.fields.items.properties.properties.properties),
);
const datePatterns = ['yyyy-mm-dd', 'dd-mm-yyyy', 'mm/dd/yyyy'];

export const acton: Dialect = {
  jsonSchema,
  validate,
  aliases: new Map([
    ['text', 'string'],
    ['int', 'number'],
    ['integer', 'number'],
    ['decimal', 'float'],
    ['json', 'object'],
    ['JSON', 'object'],
    ['array', 'stringarray'],
    ['list', 'stringarray'],
    ['timestamp', 'datetime'],
  ]),
  nameKey: 'name',
  references: fieldReferences,
  findings: async (reader, path) => checkSchema(await reader.get(definitionBody, path)),
  choicesAt,
  uses: usesInQueries,
  graph,
};

async function choicesAt(reader: Reader, path: string, spot: Spot): Promise<Choice[] | undefined> {
  const [key = '', index, inner, property] = spot.path;
  const { value: body, document } = await reader.get(jsonFile, path);
  if (key === 'fields' && inner === 'properties') {
    const type = schemaOf(body).fields[Number(index)]?.type ?? '';
    if (!spot.isKey) {
      return property === undefined ? undefined : propertyChoices(type, String(property));
    }
    const keys = (fieldTypes.get(type)?.properties ?? []).map((value) => ({
      value,
      documentation: escapeMarkdown(propertyDocs.get(value)?.description ?? ''),
    }));
    return missingKeys(document.root, spot, keys);
  }
  const namesField =
    fieldKeys.includes(String(key)) ||
    (fieldLists.includes(String(key)) && index !== undefined) ||
    inner === 'fieldName';
  return namesField && !spot.isKey ? fieldChoices(await reader.get(shapeOf, path)) : undefined;
}

function propertyChoices(type: string, key: string): Choice[] {
  const patterns = datePatterns.map((pattern) =>
    type === 'datetime' ? `${pattern} hh:mm:ss` : pattern,
  );
  const zones = key === 'timezone' ? Intl.supportedValuesOf('timeZone') : [];
  return (propertyValues(type, key) ?? (key === 'format' ? patterns : zones)).map((value) => ({
    value,
  }));
}

async function graph(reader: Reader, path: string): Promise<Graph[]> {
  const { name, fields, uniqueKey, joins, constants } = schemaOf(
    await reader.get(definitionBody, path),
  );
  if (joins.length === 0) return [];
  const lines = fields.map(
    (field) => `${field.name}: ${field.type}${uniqueKey.includes(field.name) ? ' (key)' : ''}`,
  );
  const fixed = constants
    .filter(({ side }) => side === 'contact')
    .map(({ field, value }) => `${field} = ${value}`);
  const label = joins.map(({ field, contactField }) => `${field} → ${contactField}`).join(', ');
  return [
    {
      type: 'graph',
      title: 'Relations',
      nodes: [
        { id: path, title: name, lines, isActive: true },
        { id: contactsObject, title: contactsObject, lines: fixed, isActive: false },
      ],
      edges: [{ from: path, to: contactsObject, label }],
    },
  ];
}
