// A customer, event or product as the result of a transform.
import type { ResultShape } from '../../../../ide/datasets/result-shape';
import type { QueryContext } from '../../../../project/queries';
import type { FilePath } from '../../../../text/paths';
import { ImportValidator } from '../../rules/imports/validator';
import { schemaFor, type Importable } from '../entities';
import { keyChoices } from './choices';

export async function importShape(
  entity: Importable,
  queries: QueryContext,
  path: FilePath,
): Promise<ResultShape> {
  const schema = await schemaFor(queries, entity, path);
  const validator = new ImportValidator(schema);
  return {
    name: entity.noun,
    keysAt: (inner) => keyChoices({ schema, rows: [] }, inner),
    check: (record) => validator.validateRow(record).diagnostics,
  };
}
