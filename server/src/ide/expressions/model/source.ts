// The rows that `source` in a cases file names.
import { kindNameOf } from '../../../project/naming';
import { Query } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { asDefinition, type FilePath } from '../../../text/paths';
import { datasetOf, type Dataset } from '../../datasets/dataset';
import { defineEntity } from '../../datasets/entity';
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
