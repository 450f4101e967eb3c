import type { Finding } from '../../text/json/finding';
import type { JsonObject } from '../../text/value';
import type { Choice } from '../settings/choices';

/** What a transform's results must look like. */
export interface ResultShape {
  readonly name: string;
  readonly keys: readonly Choice[];
  check(record: JsonObject): readonly Finding[];
}
