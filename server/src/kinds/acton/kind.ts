// `NAME[.LABEL].query.json`: an Act-On query on the records of `NAME.definition.json`.
import { actonRules } from '../../platforms/acton/rules';
import type { FileKind } from '../kind';
import { onDemand } from '../on-demand';
import { schemaPathFor } from './schema-path';

export const queryKind: FileKind = {
  ...onDemand(async () => (await import('./query')).queryFeatures),
  name: 'query',
  naming: 'suffix',
  rules: Object.values(actonRules),
  isForeign: async ({ reader, source }) => (await schemaPathFor(reader, source.path)) === undefined,
};
