// Mautic's definitions.
import jsonSchema from '../../../../schemas/mautic-object.schema.json';
import validate from '../../../../schemas/mautic-object.schema.json?validator';
import { checkObject } from '../../platforms/mautic/check-object';
import { customObjectOf, fieldReferences } from '../../platforms/mautic/object';
import type { Dialect } from '../definitions/shaped/dialect';
import { definitionBody } from '../definitions/shaped/stored';
import { usesInPayloads } from './mentions';
import { objectsFor } from './objects';

export const mautic: Dialect = {
  jsonSchema,
  validate,
  // Mautic's API description lists the two groups, but they are not registered.
  aliases: new Map([
    ['checkbox_group', 'multiselect'],
    ['radio_group', 'select'],
    ['string', 'text'],
    ['number', 'int'],
    ['integer', 'int'],
    ['tel', 'phone'],
  ]),
  nameKey: 'nameSingular',
  references: fieldReferences,
  async findings(reader, path) {
    const others = (await objectsFor(reader, path)).filter((object) => object.path !== path);
    return checkObject(await reader.get(definitionBody, path), others);
  },
  async choicesAt(reader, path, { path: [, index, key], isKey }) {
    if (isKey || key !== 'defaultValue') return undefined;
    const { fields } = customObjectOf(await reader.get(definitionBody, path));
    return fields[Number(index)]?.options.map(({ value, label }) => ({ value, detail: label }));
  },
  uses: usesInPayloads,
};
