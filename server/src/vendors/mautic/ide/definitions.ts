// What is known of Mautic's definitions before one is opened.
import type { DefinitionSupport } from '../../../ide/definitions/dialect';
import { hasAnyKey } from '../../../text/value';

export const vendorId = 'mautic';

export const definitions: DefinitionSupport = {
  recognizes: (body) => hasAnyKey(body, 'customFields', 'nameSingular'),
  emptyDefinition: (name) => ({
    alias: name.toLowerCase(),
    nameSingular: name,
    namePlural: `${name}s`,
    customFields: [{ label: 'Note', alias: 'note', type: 'text' }],
  }),
  loadDialect: async () => (await import('./dialect')).dialect,
};
