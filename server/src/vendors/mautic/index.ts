import type { Vendor } from '../vendor';
import { definitions } from './ide/definitions';
import { payloadKind } from './ide/kind';
import { vendorId } from './model/vendor-id';
import { mauticRules } from './rules/rules';

export const mautic: Vendor = {
  id: vendorId,
  title: 'Mautic',
  rules: Object.values(mauticRules),
  fileKinds: [payloadKind],
  definitions,
  contactAliases: {
    id: { field: 'id_contact' },
    firstname: { field: 'first_name' },
    lastname: { field: 'last_name' },
  },
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
