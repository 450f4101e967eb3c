// `price.override.json`: where a contact's own price comes from.
import type { FileKind } from '../../../ide/api/file-kind';
import { onDemand } from '../../../ide/api/on-demand';
import { contactFlag, productFlag } from '../../../ide/preview/flags';
import { lacksKeys } from '../../../model/json/json-file';

export const overrideKind: FileKind = {
  ...onDemand(async () => (await import('./override')).overrideFeatures),
  name: 'override',
  naming: 'suffix',
  isNameSent: true,
  refersToFields: true,
  previewFlags: [contactFlag, productFlag],
  isForeign: (file) => lacksKeys(file, 'overrides'),
};
