// A file may hold a request body, or a reply of the API, which wraps the same keys in one more.
import type { ValidateFunction } from 'ajv';
import type { File, FileFeatures } from '../../../../ide/api/file-kind';
import {
  asSchema,
  completeFromSchema,
  hoverFromSchema,
  type Schema,
} from '../../../../ide/json/assist';
import { jsonFile } from '../../../../ide/json/json-file';
import { checkAgainstSchema, withoutRepeats } from '../../../../ide/json/validate';
import type { Diagnostic } from '../../../../text/diagnostic';
import { locateDiagnostic, type PathDiagnostic } from '../../../../text/json/path-diagnostic';
import { propertyOf, valueOf, type JsonDocument } from '../../../../text/json/tree';
import { isObject, memberOf, type JsonValue } from '../../../../text/value';

export interface BodyFormat {
  /** The key that a reply has it under. */
  readonly wrapper: string;
  readonly schema: object;
  readonly validate: ValidateFunction;
  readonly aliases: ReadonlyMap<string, string>;
  rules(body: JsonValue): readonly PathDiagnostic[];
}

export async function bodyOf(
  { queries, source }: File,
  { wrapper }: BodyFormat,
): Promise<{ document: JsonDocument; value: JsonValue }> {
  const { document, value } = await queries.get(jsonFile, source.path);
  const root = propertyOf(document.root, wrapper)?.value;
  return root?.type === 'object'
    ? { document: { ...document, root }, value: valueOf(root) }
    : { document, value };
}

export async function checkBody(file: File, format: BodyFormat): Promise<Diagnostic[]> {
  const { document, value } = await bodyOf(file, format);
  const fromSchema = checkAgainstSchema(document, format.validate, { aliases: format.aliases });
  if (document.diagnostics.length > 0) return fromSchema;
  const fromRules = format
    .rules(value)
    .map((diagnostic) => locateDiagnostic(diagnostic, document.root));
  return withoutRepeats(fromSchema, fromRules);
}

export function bodyFeatures(format: BodyFormat): FileFeatures {
  const schemaFor = async ({ queries, source }: File): Promise<Schema> => {
    const { value } = await queries.get(jsonFile, source.path);
    const isReply = isObject(memberOf(value, format.wrapper));
    return asSchema(isReply ? { properties: { [format.wrapper]: format.schema } } : format.schema);
  };
  return {
    check: (file) => checkBody(file, format),
    complete: async (file, offset) =>
      completeFromSchema(file.source, offset, await schemaFor(file)),
    hover: async (file, offset) => hoverFromSchema(file.source, offset, await schemaFor(file)),
  };
}
