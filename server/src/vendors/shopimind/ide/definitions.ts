// What is known of ShopiMind's definitions before one is opened.
import type { DefinitionSupport } from '../../../ide/definitions/dialect';
import { hasAnyKey, itemsOf, memberOf } from '../../../text/value';

export const vendorId = 'shopimind';

export const definitions: DefinitionSupport = {
  recognizes: (body) =>
    hasAnyKey(body, 'unique_keys', 'id_definition') ||
    itemsOf(memberOf(body, 'fields')).some((field) => hasAnyKey(field, 'label', 'required')) ||
    itemsOf(memberOf(body, 'relationships')).some((relation) => hasAnyKey(relation, 'sourceField')),
  emptyDefinition: (name) => ({
    name,
    unique_keys: ['code'],
    fields: [{ name: 'code', label: 'Code', type: 'text', required: true }],
  }),
  loadDialect: async () => (await import('./dialect')).dialect,
};
