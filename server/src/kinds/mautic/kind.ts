// `*.mautic.json`: a contact with its custom items, or a batch of them.
import { mauticRules } from '../../platforms/mautic/rules';
import type { FileKind } from '../kind';
import { onDemand } from '../on-demand';
import { lacksKeys } from '../settings/json-file';

export const payloadKind: FileKind = {
  ...onDemand(async () => (await import('./payload')).payloadFeatures),
  name: 'mautic',
  naming: 'suffix',
  rules: Object.values(mauticRules),
  isForeign: (file) => lacksKeys(file, 'customObjects', 'email', 'firstname', 'lastname', 'mobile'),
};
