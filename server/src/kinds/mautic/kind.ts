// `*.mautic.json`: a contact with its custom items, or a batch of them.
import { mauticRules } from '../../platforms/mautic/rules';
import type { FileKind } from '../kind';
import { onDemand } from '../on-demand';

export const payloadKind: FileKind = {
  ...onDemand(async () => (await import('./payload')).payloadFeatures),
  name: 'mautic',
  naming: 'suffix',
  rules: Object.values(mauticRules),
};
