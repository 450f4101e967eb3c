// What "New File" offers, and the files that a choice makes.
import { dirname, join } from 'node:path';
import type { NewFile } from '../../../../protocol/starters';
import { filesOfKind } from '../../project/discovery';
import { fileExists } from '../../project/files';
import type { Reader } from '../../project/queries';
import { configurationName, projectOf } from '../../project/root';
import { quoted } from '../../text/wording';
import { emptyDefinition } from '../definitions/empty';
import { definitionsOn } from '../definitions/shaped/stored';
import { Refusal } from '../features';
import { custobarStarters } from './custobar';
import { shopimindStarters } from './shopimind';
import { definitionCompanion, json, type Companion, type Starter } from './starter';

export const starters: readonly Starter[] = [
  ...custobarStarters,
  ...shopimindStarters,
  {
    id: 'acton-definition',
    group: 'Act-On',
    title: 'Schema',
    detail: 'Fields, keys and the join to contacts',
    name: 'Member',
    ending: '.definition.json',
    content: (name) => json(emptyDefinition('acton', name)),
  },
  {
    id: 'query',
    group: 'Act-On',
    title: 'Query',
    detail: 'Reads the schema of the same name',
    name: 'Member',
    ending: '.query.json',
    content: () => json({ selectFields: ['co.*', 'aoc.email'] }),
    companions: (name) => [
      definitionCompanion('acton', name),
      { name: `${name}.records.csv`, text: 'email\nlea.roux@example.com\n' },
    ],
  },
  {
    id: 'mautic-definition',
    group: 'Mautic',
    title: 'Custom object',
    detail: 'Its alias and fields',
    name: 'Booking',
    ending: '.definition.json',
    content: (name) => json(emptyDefinition('mautic', name)),
  },
  {
    id: 'mautic',
    group: 'Mautic',
    title: 'Contact payload',
    detail: 'What Mautic answers, and what it ignores',
    name: 'signup',
    ending: '.mautic.json',
    content: () =>
      json({
        email: 'lea.roux@example.com',
        customObjects: {
          data: [
            {
              alias: 'booking',
              data: [{ name: 'First visit', attributes: { note: 'By the window' } }],
            },
          ],
        },
      }),
    companions: () => [
      {
        ...definitionCompanion('mautic', 'Booking'),
        exists: async (reader, path) => (await definitionsOn(reader, path, ['mautic'])).length > 0,
      },
    ],
    alone: json({ email: 'lea.roux@example.com', customObjects: { data: [] } }),
  },
  {
    id: 'rulelens',
    group: 'Project',
    title: 'Settings',
    detail: 'Makes this folder and its subfolders one project',
    ending: configurationName,
    content: () => json({ rules: {} }),
  },
];

/** The first is the one that was asked for. None of them exists yet. */
export async function filesFor(
  reader: Reader,
  id: string,
  folder: string,
  name: string,
): Promise<NewFile[]> {
  const starter = starters.find((each) => each.id === id);
  if (!starter) throw new Refusal(`There is no starter ${quoted(id)}.`);
  const isNamed = starter.name !== undefined;
  if (isNamed && !/^[\p{L}\p{N}][\p{L}\p{N} _.-]{0,99}$/u.test(name)) {
    throw new Refusal('Give a name of letters, digits, spaces, "-", "_" and ".".');
  }
  const fileName = (isNamed ? name : '') + starter.ending;
  if (await reader.get(fileExists, join(folder, fileName))) {
    throw new Refusal(`${fileName} exists already.`);
  }

  if (starter.rival && (await reader.get(fileExists, join(folder, name + starter.rival)))) {
    throw new Refusal(
      `${name}${starter.rival} exists, and the two would share one cases file. Give another name.`,
    );
  }
  const companions = starter.companions?.(name) ?? [];
  for (const companion of companions) {
    if (await wouldClash(reader, join(folder, fileName), companion)) {
      return [{ name: fileName, text: starter.alone ?? starter.content(name) }];
    }
  }
  return [
    { name: fileName, text: starter.content(name) },
    ...companions.map(({ name, text }) => ({ name, text })),
  ];
}

async function wouldClash(
  reader: Reader,
  mainPath: string,
  companion: Companion,
): Promise<boolean> {
  const { name, unlessKind } = companion;
  const path = join(dirname(mainPath), name);
  if ((await reader.get(fileExists, path)) || (await companion.exists?.(reader, mainPath))) {
    return true;
  }
  return (
    unlessKind !== undefined &&
    (await reader.get(filesOfKind(unlessKind), await projectOf(reader, path))).paths.length > 0
  );
}
