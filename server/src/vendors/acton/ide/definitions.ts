// What is known of Act-On's definitions before one is opened.
import type { DefinitionSupport } from '../../../ide/definitions/dialect';
import { hasAnyKey } from '../../../text/value';

export const vendorId = 'acton';

export const definitions: DefinitionSupport = {
  recognizes: (body) =>
    hasAnyKey(body, 'dataType', 'requiredFields', 'uniqueFieldSet', 'primaryEmailField'),
  emptyDefinition: (name) => ({
    name,
    dataType: 'profile',
    primaryEmailField: 'email',
    requiredFields: ['email'],
    fields: [{ name: 'email', type: 'email' }],
  }),
  loadDialect: async () => (await import('./dialect')).dialect,
};
