// What a vendor supplies to get definitions and records, with all of their features.
import type { ValidateFunction } from 'ajv';
import type { Graph } from '../../../../protocol/preview';
import type { ColumnType } from '../../data/rows/format';
import type { Query, QueryContext } from '../../project/queries';
import { Service } from '../../project/service';
import type { LoadedFile } from '../../store/load';
import type { Diagnostic } from '../../text/diagnostic';
import type { CursorContext } from '../../text/json/cursor';
import type { JsonPath, PathDiagnostic } from '../../text/json/path-diagnostic';
import type { JsonNode } from '../../text/json/tree';
import type { DefinitionPath, SourceId } from '../../text/paths';
import type { JsonObject, JsonValue } from '../../text/value';
import type { Change } from '../api/change';
import type { CommandResult } from '../api/features';
import type { File } from '../api/file-kind';
import type { Choice } from '../json/choices';
import { jsonValue } from '../json/json-file';
import type { SchemaOptions } from '../json/validate';
import type { InferredDefinition, InferredTable } from './inferred-table';
import type { Definition, FieldReference, RecordShape, RecordStorage } from './record-shape';

/** The part that is needed before a definition is opened. */
export interface DefinitionSupport {
  /** Whether the keys of a definition's JSON show that it is this vendor's. */
  recognizes(body: JsonValue): boolean;
  /** The smallest definition that the vendor accepts. */
  emptyDefinition(name: string): JsonObject;
  loadDialect(): Promise<Dialect>;
}

export interface DefinitionVendor extends DefinitionSupport {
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
  /** Undefined to use the JSON Schema's completions. */
  choicesAt?(
    queries: QueryContext,
    path: DefinitionPath,
    cursor: CursorContext,
  ): Promise<readonly Choice[] | undefined>;
  /** In place of the graph of its relations. */
  graph?(queries: QueryContext, path: DefinitionPath): Promise<Graph[]>;
  /** Without it, CSV cells stay text, as the platform gets them, and its own rules read them. */
  csvColumnTypes?(
    queries: QueryContext,
    path: DefinitionPath,
  ): Promise<ReadonlyMap<string, ColumnType>>;
  /** A definition that fits a file. */
  infer?(table: InferredTable): InferredDefinition;
  /** Whether the platform can make a change in place. Absent where its documentation does not say. */
  migration?(before: File, after: File): Promise<Migration>;
  readonly records?: RecordHooks;
  readonly requests?: Requests;
}

export interface Migration extends Pick<Change, 'request' | 'json'> {
  /** A sentence for each part that the platform cannot apply in place. */
  readonly breaking: readonly string[];
  /** How the whole is applied, for the end of the summary. Absent when there is nothing to apply. */
  readonly advice?: string;
  /** Judges the stored records, where the new version's own storage rests on data that has changed too. */
  readonly storage?: RecordStorage;
}

/** A records file, with the definition that it is for. */
export interface RecordsFile extends File {
  readonly definition: Definition;
}

/** A place in one record. In CSV there is no `record`, and the path is the column. */
export interface RecordPlace {
  readonly record?: JsonNode;
  readonly path: JsonPath;
  readonly isKey: boolean;
}

export interface RecordHooks {
  /** Problems of a records file that need other tables to find. The rows are stored either way. */
  readonly diagnostics?: Query<SourceId, readonly Diagnostic[]>;
  /** What the platform sets off when these rows are written. */
  triggers?(file: RecordsFile, loaded: LoadedFile): Promise<Triggers | undefined>;
  /** Undefined to offer the shape's fields and options. */
  choicesAt?(file: RecordsFile, place: RecordPlace): Promise<readonly Choice[] | undefined>;
  /** Markdown for a value. */
  describeValue?(
    file: RecordsFile,
    place: RecordPlace,
    value: JsonValue,
  ): Promise<string | undefined>;
}

export interface Triggers {
  readonly contactCount: number;
  readonly text: string;
}

/** The requests that send a file to the vendor, for "Copy as curl". */
export interface Requests {
  /** Asked only for a definition that has no errors. */
  forDefinition(queries: QueryContext, path: DefinitionPath): Promise<CommandResult>;
  forRecords(file: RecordsFile, loaded: LoadedFile): Promise<CommandResult>;
  /** For the lens of a records file. */
  describe(file: File, loaded: LoadedFile): Promise<string>;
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
