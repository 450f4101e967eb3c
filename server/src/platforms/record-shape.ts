// A definition as the features that all platforms share see it.
import type { LoadMode, Review } from '../store/load';
import type { Row, TableSchema } from '../store/table';
import type { JsonPath } from '../text/json/finding';
import type { JsonObject, JsonValue } from '../text/value';

export interface ShapeField {
  readonly name: string;
  /** Its column in the store. */
  readonly column: string;
  readonly type: string;
  readonly isRequired: boolean;
  readonly isList: boolean;
  readonly options?: readonly JsonValue[];
  /** Sentences for its hover, as plain text. */
  readonly notes: readonly string[];
}

export interface RecordShape {
  readonly name: string;
  readonly fields: readonly ShapeField[];
  /** Where in a record its fields are, and the keys that stand beside them. */
  readonly fieldsPath: JsonPath;
  readonly ownKeys: readonly string[];
  readonly tableSchema: TableSchema;
  /** What a `.replace` file does on this platform. */
  readonly replaceMode: LoadMode;
  fieldNamed(name: string): ShapeField | undefined;
  /** Why a field cannot be given this name. */
  nameFault(name: string): string | undefined;
  review(mode: LoadMode): Review;
  /** As the platform lists it. */
  objectOf(row: Row): JsonObject;
}

/** A place in a definition that names one of its fields. */
export interface FieldReference {
  readonly path: JsonPath;
  readonly name: string;
  readonly isDeclaration?: boolean;
}
