// The rows that `source` in a cases file names.
import { kindNameOf } from '../../../project/naming';
import { Query } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { asDefinition, type FilePath } from '../../../text/paths';
import type { FileKind } from '../../api/file-kind';
import { datasetOf, type Dataset } from '../../datasets/dataset';
import { dataSupportOf, defineEntity } from '../../datasets/entity';
import { storedRows } from '../../definitions/as-rows';
import { expressionSupport } from './support';

/** A row of any data file. */
export const sourceRow = defineEntity('source', new Map());

/** The rows of a data file or a definition. */
export const sourceRows = new Query(async (queries, path: FilePath): Promise<Dataset> => {
  const kindName = await queries.get(kindNameOf, path);
  if (kindName === 'definition') return queries.get(storedRows, asDefinition(path));
  const entity = expressionSupport.in(queries).entities.get(kindName ?? '') ?? sourceRow;
  return datasetOf([await queries.get(entity.file, path)], await projectOf(queries, path), queries);
});

export const sourceKindName = 'source';

/** A file that `sources` lists as the input of transforms. */
export const sourceKind: FileKind = {
  name: sourceKindName,
  naming: 'data',
  isOnlyListed: true,
  data: dataSupportOf(sourceRow, { title: 'Input of a transform', detail: 'Each row becomes SRC' }),
  check: async ({ queries, source }) =>
    (await queries.ifReady(sourceRow.file, source.path))?.diagnostics ?? [],
};
