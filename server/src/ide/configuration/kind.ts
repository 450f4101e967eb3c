import type { FileKind } from '../api/file-kind';
import { onDemand } from '../api/on-demand';

export const configurationKind: FileKind = {
  ...onDemand(async () => (await import('./features')).configurationFeatures),
  name: 'rulelens',
  naming: 'configuration',
  refersToFields: true,
};
