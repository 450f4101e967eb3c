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

/** Of a data file or a definition. */
export const sourceRows = new Query(async (reader, path: FilePath): Promise<Dataset> => {
  const kindName = await reader.get(kindNameOf, path);
  if (kindName === 'definition') return reader.get(storedRows, asDefinition(path));
  const entity = expressionSupport.in(reader).entities.get(kindName ?? '') ?? sourceRow;
  return datasetOf([await reader.get(entity.file, path)], await projectOf(reader, path), reader);
});
