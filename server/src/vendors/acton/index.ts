import type { Vendor } from '../vendor';
import { definitions } from './ide/definitions';
import { queryKind } from './ide/kind';
import { vendorId } from './model/vendor-id';
import { actonRules } from './rules/rules';

export const acton: Vendor = {
  id: vendorId,
  title: 'Act-On',
  rules: Object.values(actonRules),
  fileKinds: [queryKind],
  definitions,
  contactAliases: {
    'External ID': { field: 'externalId', type: 'string' },
    'Object Type': { field: 'objectType', type: 'string' },
    'E-mail Address': { field: 'email' },
    UpdateDate: { field: 'UpdateDate', type: 'datetime', dateOrder: 'mdy' },
  },
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
