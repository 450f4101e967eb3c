// What a platform supplies to get the features of a definition and of its records.
import type { ValidateFunction } from 'ajv';
import type { Graph } from '../../../../../protocol/preview';
import type { FieldReference } from '../../../platforms/record-shape';
import type { Reader } from '../../../project/queries';
import type { Finding } from '../../../text/json/finding';
import type { Spot } from '../../../text/json/spot';
import type { JsonValue } from '../../../text/value';
import type { Choice } from '../../settings/choices';
import type { Found } from '../mentions';

export interface Dialect {
  readonly jsonSchema: object;
  readonly validate: ValidateFunction;
  /** Other systems' names for its types. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The key that names the definition. */
  readonly nameKey: string;
  references(body: JsonValue): readonly FieldReference[];
  // These take the definition's path.
  findings(reader: Reader, path: string): Promise<readonly Finding[]>;
  /** Nothing where the JSON Schema knows best. */
  choicesAt(reader: Reader, path: string, spot: Spot): Promise<readonly Choice[] | undefined>;
  /** In its queries or payloads. */
  uses(reader: Reader, path: string): Promise<Found[]>;
  graph?(reader: Reader, path: string): Promise<Graph[]>;
}
