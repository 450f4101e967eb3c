// What a vendor adds to its dialect for editing, previewing and comparing definitions and records.
import type { Graph } from '../../../../protocol/preview';
import type { File } from '../../model/api/file';
import type { DefinitionVendor, Dialect } from '../../model/definitions/dialect';
import { vendorOf } from '../../model/definitions/files';
import type { Definition, RecordStorage } from '../../model/definitions/record-shape';
import type { Choice } from '../../model/json/choice';
import type { Query, QueryContext } from '../../project/queries';
import { Service } from '../../project/service';
import type { LoadedFile } from '../../store/load';
import type { Diagnostic } from '../../text/diagnostic';
import type { CursorContext } from '../../text/json/cursor';
import type { JsonPath } from '../../text/json/path-diagnostic';
import type { JsonNode } from '../../text/json/tree';
import type { DefinitionPath, SourceId } from '../../text/paths';
import type { JsonValue } from '../../text/value';
import type { Change } from '../api/change';
import type { CommandResult } from '../api/features';

export interface EditorDialect extends Dialect {
  /** Undefined to use the JSON Schema's completions. */
  choicesAt?(
    queries: QueryContext,
    path: DefinitionPath,
    cursor: CursorContext,
  ): Promise<readonly Choice[] | undefined>;
  /** In place of the graph of its relations. */
  graph?(queries: QueryContext, path: DefinitionPath): Promise<Graph[]>;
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

/** The same vendors as `definitionVendors`, typed with the hooks that only an editor calls. */
export const editorVendors = new Service<readonly DefinitionVendor<EditorDialect>[]>();

export async function editorDialectOf(
  queries: QueryContext,
  path: DefinitionPath,
): Promise<EditorDialect | undefined> {
  const vendor = await queries.get(vendorOf, path);
  return editorVendors
    .in(queries)
    .find(({ id }) => id === vendor?.id)
    ?.loadDialect();
}
