import { definitionCompanion, json, type Starter } from '../../../ide/starters/starter';
import { definitionsOf } from '../../../model/definitions/files';
import { projectOf } from '../../../project/root';
import { vendorId } from '../model/vendor-id';
import { definitions } from './definitions';

export const starters: readonly Starter[] = [
  {
    id: 'mautic-definition',
    title: 'Custom object',
    detail: 'Its alias and fields',
    name: 'Booking',
    ending: '.definition.json',
    content: (name) => json(definitions.emptyDefinition(name)),
  },
  {
    id: 'mautic',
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
        ...definitionCompanion(definitions, 'Booking'),
        exists: async (queries, path) =>
          (await definitionsOf(queries, await projectOf(queries, path), vendorId)).length > 0,
      },
    ],
    alone: json({ email: 'lea.roux@example.com', customObjects: { data: [] } }),
  },
];
