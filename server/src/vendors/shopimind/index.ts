import type { Vendor } from '../vendor';
import { definitions } from './ide/definitions';
import { overrideKind } from './ide/override-kind';
import { catalogSystemTable } from './model/catalog';
import { vendorId } from './model/vendor-id';
import { shopimindRules } from './rules/rules';

export const shopimind: Vendor = {
  id: vendorId,
  title: 'ShopiMind',
  rules: Object.values(shopimindRules),
  fileKinds: [overrideKind],
  definitions,
  systemTables: [catalogSystemTable],
  contactAliases: {
    id_shop_contact: { field: 'id_contact' },
    id_customer_shop: { field: 'id_customer' },
    contact_data_email: { field: 'email' },
    contact_first_name: { field: 'first_name' },
    contact_last_name: { field: 'last_name' },
  },
  loadStarters: () => import('./ide/starters'),
  loadMock: async () => (await import('./mock/routes')).mockApi,
};
