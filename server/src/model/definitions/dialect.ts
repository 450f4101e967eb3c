// What a vendor supplies to get definitions and records.
import type { ValidateFunction } from 'ajv';
import type { ColumnType } from '../../data/rows/format';
import type { QueryContext } from '../../project/queries';
import { Service } from '../../project/service';
import type { PathDiagnostic } from '../../text/json/path-diagnostic';
import type { DefinitionPath } from '../../text/paths';
import type { JsonObject, JsonValue } from '../../text/value';
import { jsonValue } from '../json/json-file';
import type { SchemaOptions } from '../json/validate';
import type { InferredDefinition, InferredTable } from './inferred-table';
import type { FieldReference, RecordShape, RecordStorage } from './record-shape';

/** The part that is needed before a definition is opened. */
export interface DefinitionSupport<Loaded extends Dialect = Dialect> {
  /** Whether the keys of a definition's JSON show that it is this vendor's. */
  recognizes(body: JsonValue): boolean;
  /** The smallest definition that the vendor accepts. */
  emptyDefinition(name: string): JsonObject;
  loadDialect(): Promise<Loaded>;
}

export interface DefinitionVendor<
  Loaded extends Dialect = Dialect,
> extends DefinitionSupport<Loaded> {
  readonly id: string;
  readonly title: string;
}

/** Of two that recognize a definition, the later one gets it. */
export const definitionVendors = new Service<readonly DefinitionVendor[]>();

export interface Dialect {
  readonly jsonSchema: object;
  readonly validate: ValidateFunction;
  readonly schemaOptions?: SchemaOptions;
  /** The key that names the definition. */
  readonly nameKey: string;
  shape(queries: QueryContext, path: DefinitionPath): Promise<RecordShape>;
  storage(queries: QueryContext, path: DefinitionPath): Promise<RecordStorage>;
  references(queries: QueryContext, path: DefinitionPath): Promise<readonly FieldReference[]>;
  /** What is wrong beyond the JSON Schema. */
  check?(queries: QueryContext, path: DefinitionPath): Promise<readonly PathDiagnostic[]>;
  /** Without it, CSV cells stay text, as the platform gets them, and its own rules read them. */
  csvColumnTypes?(
    queries: QueryContext,
    path: DefinitionPath,
  ): Promise<ReadonlyMap<string, ColumnType>>;
  /** A definition that fits a file. */
  infer?(table: InferredTable): InferredDefinition;
}

/** For a vendor whose definitions depend on nothing but their own JSON. */
export function standalone(
  build: (body: JsonValue, path: DefinitionPath) => RecordShape & RecordStorage,
  references: (body: JsonValue) => readonly FieldReference[],
): Pick<Dialect, 'shape' | 'storage' | 'references'> {
  const built = async (
    queries: QueryContext,
    path: DefinitionPath,
  ): Promise<RecordShape & RecordStorage> => build(await queries.get(jsonValue, path), path);
  return {
    shape: built,
    storage: built,
    references: async (queries, path) => references(await queries.get(jsonValue, path)),
  };
}
