// `*.mautic.json`: a contact with its custom items, or a batch of them.
import type { FileKind } from '../../../ide/api/file-kind';
import { onDemand } from '../../../ide/api/on-demand';
import { lacksKeys } from '../../../model/json/json-file';

export const payloadKind: FileKind = {
  ...onDemand(async () => (await import('./payload')).payloadFeatures),
  name: 'mautic',
  naming: 'suffix',
  refersToFields: true,
  isForeign: (file) => lacksKeys(file, 'customObjects', 'email', 'firstname', 'lastname', 'mobile'),
};
