// A customer, event or product as the result of a transform.
import type { ResultShape } from '../../../../ide/datasets/result-shape';
import type { Reader } from '../../../../project/queries';
import type { FilePath } from '../../../../text/paths';
import { Reviewer } from '../../rules/imports/review';
import { schemaFor, type Importable } from '../entities';
import { keyChoices } from './choices';

export async function importShape(
  entity: Importable,
  reader: Reader,
  path: FilePath,
): Promise<ResultShape> {
  const schema = await schemaFor(reader, entity, path);
  const reviewer = new Reviewer(schema);
  return {
    name: entity.noun,
    keysAt: (inner) => keyChoices({ schema, rows: [] }, inner),
    check: (record) => reviewer.review(record).findings,
  };
}
