import type { Vendor } from '../vendor';
import { filter } from './ide/expressions/filter';
import { transform } from './ide/expressions/transform';
import { customersKind, eventsKind, productsKind } from './ide/imports/kinds';
import { datatargetKind, messagesKind, outletKind } from './ide/outlets/kinds';
import { customer, event, importables } from './model/entities';
import { importRules } from './rules/imports/rules';
import { outletRules } from './rules/outlets/rules';

export const custobar: Vendor = {
  id: 'custobar',
  title: 'Custobar',
  rules: [...Object.values(importRules), ...Object.values(outletRules)],
  fileKinds: [customersKind, eventsKind, productsKind, datatargetKind, outletKind, messagesKind],
  expressions: {
    flavors: [transform, filter],
    entities: new Map([customer, event].map((entity) => [entity.plural, entity])),
    resultShapes: new Map(
      importables.map((entity) => [
        entity.noun,
        async (queries, path) =>
          (await import('./ide/imports/shape')).importShape(entity, queries, path),
      ]),
    ),
  },
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
