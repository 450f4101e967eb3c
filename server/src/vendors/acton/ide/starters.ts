import { definitionCompanion, json, type Starter } from '../../../ide/starters/starter';
import { definitions } from './definitions';

export const starters: readonly Starter[] = [
  {
    id: 'acton-definition',
    title: 'Schema',
    detail: 'Fields, keys and the join to contacts',
    name: 'Member',
    ending: '.definition.json',
    content: (name) => json(definitions.emptyDefinition(name)),
  },
  {
    id: 'query',
    title: 'Query',
    detail: 'Reads the schema of the same name',
    name: 'Member',
    ending: '.query.json',
    content: () => json({ selectFields: ['co.*', 'aoc.email'] }),
    companions: (name) => [
      definitionCompanion(definitions, name),
      { name: `${name}.records.csv`, text: 'email\nlea.roux@example.com\n' },
    ],
  },
];
