import type { Diagnostic } from '../../text/diagnostic';
import type { JsonPath, PathDiagnostic } from '../../text/json/path-diagnostic';
import type { JsonObject } from '../../text/value';
import type { Choice } from '../json/choice';

/** What a transform's results must look like. */
export interface ResultShape {
  readonly name: string;
  /** The keys of the object at this path in a record. */
  keysAt(path: JsonPath): readonly Choice[];
  /** A warning if this key takes cents, and gets a number that was typed as `20.00`. */
  checkWholeDecimal?(key: string, typed: string): Omit<Diagnostic, 'span'> | undefined;
  check(record: JsonObject): readonly PathDiagnostic[];
}
