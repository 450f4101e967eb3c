import type { Vendor } from '../vendor';
import { definitions, vendorId } from './ide/definitions';
import { queryKind } from './ide/kind';
import { actonRules } from './rules/rules';

export const acton: Vendor = {
  id: vendorId,
  title: 'Act-On',
  rules: Object.values(actonRules),
  fileKinds: [queryKind],
  definitions,
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
