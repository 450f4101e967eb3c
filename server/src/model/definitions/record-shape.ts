// A vendor's definition, as the features that all vendors share see it.
import type { ColumnType } from '../../data/rows/format';
import type { LoadMode, RowValidator } from '../../store/load';
import type { Relation } from '../../store/relations';
import type { Row, TableSchema } from '../../store/table';
import type { JsonPath, PathDiagnostic } from '../../text/json/path-diagnostic';
import { finderBy } from '../../text/memo';
import type { DefinitionPath } from '../../text/paths';
import type { JsonObject, JsonValue } from '../../text/value';

export interface ShapeField {
  readonly name: string;
  /** What people call it. A column may have this as its header. */
  readonly label?: string;
  /** Its column in the store. */
  readonly column: string;
  /** As the vendor names it. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly isList: boolean;
  /** Part of the unique key. */
  readonly isKey: boolean;
  /** Every record has it, though the definition does not list it. */
  readonly isImplicit?: boolean;
  readonly options?: readonly JsonValue[];
  readonly default?: JsonValue;
  /** Sentences for its hover, as plain text. */
  readonly notes: readonly string[];
  /** What a local file's cells are converted to. Absent where the platform's own rules read the text. */
  readonly valueType?: ColumnType;
  /** Lets a segment check the values that it compares the field with. */
  checkValue?(value: JsonValue, path: JsonPath): PathDiagnostic[];
}

export interface RecordShape {
  readonly name: string;
  /** What else a segment or template may call it. */
  readonly otherNames?: readonly string[];
  /** For a vendor whose files name definitions by number. Null until the number is known. */
  readonly id?: number | null;
  readonly description?: string;
  readonly fields: readonly ShapeField[];
  /** Where in a record its fields are, and the keys that stand beside them. */
  readonly fieldsPath: JsonPath;
  readonly ownKeys: readonly string[];
  /** What a CSV header may have after a field's name, such as `.by`. */
  readonly columnSuffixes?: readonly string[];
  readonly relations: readonly Relation[];
  /** The source fields of relations whose target is not in the project. */
  readonly unresolvedRelations?: readonly string[];
  fieldNamed(name: string): ShapeField | undefined;
  /** Why a field cannot be given this name. */
  validateName(name: string): string | undefined;
}

/** It is apart from the shape, so that editing a label need not load the records again. */
export interface RecordStorage {
  readonly tableSchema: TableSchema;
  /** What a `.replace` file does on this platform. */
  readonly replaceMode: LoadMode;
  validateRow(mode: LoadMode): RowValidator;
  /** Turns a row of CSV cells into the record that it stands for. */
  readonly fromCsv?: (row: JsonObject) => JsonObject;
  /** The reverse, where the platform does not take a list as JSON in a cell. */
  readonly toCsv?: (record: JsonObject) => JsonObject;
  /** Completes a row of a local file, which was not written for the platform. */
  readonly fromLocal?: (row: JsonObject) => JsonObject;
  /** An accepted row as the platform takes it. Without this, it is sent as it is. */
  readonly toUpload?: (row: JsonObject, mode: LoadMode) => JsonObject;
  /** As the platform lists it. */
  objectOf(row: Row): JsonObject;
}

/** A shape, and the file that it comes from. */
export interface Definition extends RecordShape {
  readonly table: DefinitionPath;
  /** Its text is not JSON at the moment, so nothing can be concluded from what it lacks. */
  readonly isBroken: boolean;
}

/** A place in a definition's JSON that names a field, or without `name`, a definition. */
export interface FieldReference {
  readonly path: JsonPath;
  readonly name?: string;
  /** The definition itself, unless another table is given. */
  readonly table?: string;
  readonly isDeclaration?: boolean;
  /** Why the field cannot be renamed here. */
  readonly renameError?: string;
}

export function declaredFields({ fields }: RecordShape): ShapeField[] {
  return fields.filter(({ isImplicit }) => !isImplicit);
}

/** The keys of a record that hold a value, beside its fields. */
export function plainKeys({ ownKeys, fieldsPath }: RecordShape): string[] {
  return ownKeys.filter((key) => !fieldsPath.includes(key));
}

export const findShapeField = finderBy(({ name }: ShapeField) => name);
