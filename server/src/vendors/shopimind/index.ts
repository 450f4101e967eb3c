import type { Vendor } from '../vendor';
import { catalogSystemTable } from './ide/catalog';
import { definitions, vendorId } from './ide/definitions';
import { overrideKind } from './ide/override-kind';
import { shopimindRules } from './rules/rules';

export const shopimind: Vendor = {
  id: vendorId,
  title: 'ShopiMind',
  rules: Object.values(shopimindRules),
  fileKinds: [overrideKind],
  definitions,
  systemTables: [catalogSystemTable],
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
