// `*.segment.json`: conditions on contacts and their records.
import { lacksKeys } from '../../model/json/json-file';
import type { FileKind } from '../api/file-kind';
import { onDemand } from '../api/on-demand';
import { contactFlag } from '../preview/flags';

export const segmentKind: FileKind = {
  ...onDemand(async () => (await import('./features')).segmentFeatures),
  name: 'segment',
  naming: 'suffix',
  refersToFields: true,
  previewFlags: [contactFlag],
  isForeign: (file) => lacksKeys(file, 'filters'),
};
