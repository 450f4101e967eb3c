import type { JsonObject } from '../../text/value';
import type { Platform } from './files';

/** The least that each platform takes, to start from. */
export function emptyDefinition(platform: Platform, name: string): JsonObject {
  switch (platform) {
    case 'shopimind':
      return {
        name,
        unique_keys: ['code'],
        fields: [{ name: 'code', label: 'Code', type: 'text', required: true }],
      };
    case 'acton':
      return {
        name,
        dataType: 'profile',
        primaryEmailField: 'email',
        requiredFields: ['email'],
        fields: [{ name: 'email', type: 'email' }],
      };
    case 'mautic':
      return {
        alias: name.toLowerCase(),
        nameSingular: name,
        namePlural: `${name}s`,
        customFields: [{ label: 'Note', alias: 'note', type: 'text' }],
      };
  }
}
