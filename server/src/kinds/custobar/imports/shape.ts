// A customer, event or product as the result of a transform.
import { Reviewer } from '../../../platforms/custobar/imports/review';
import type { Reader } from '../../../project/queries';
import type { ResultShape } from '../../data/result-shape';
import { importables, schemaFor } from '../entities';
import { keyChoices } from './choices';

export async function importShape(
  reader: Reader,
  path: string,
  name: string,
): Promise<ResultShape | undefined> {
  const entity = importables.find(({ noun }) => noun === name);
  if (!entity) return undefined;
  const schema = await schemaFor(reader, entity, path);
  const reviewer = new Reviewer(schema);
  return {
    name,
    keysAt: (inner) => keyChoices({ schema, rows: [] }, inner),
    check: (record) => reviewer.review(record).findings,
  };
}
