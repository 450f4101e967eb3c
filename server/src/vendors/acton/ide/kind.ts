// `NAME[.LABEL].query.json`: an Act-On query on the records of `NAME.definition.json`.
import type { FileKind } from '../../../ide/api/file-kind';
import { onDemand } from '../../../ide/api/on-demand';
import { schemaPathFor } from './schema-path';

export const queryKind: FileKind = {
  ...onDemand(async () => (await import('./query')).queryFeatures),
  name: 'query',
  naming: 'suffix',
  isNamedAfterDefinition: true,
  refersToFields: true,
  isForeign: async ({ queries, source }) =>
    (await schemaPathFor(queries, source.path)) === undefined,
};
