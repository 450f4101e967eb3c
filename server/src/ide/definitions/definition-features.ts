// The features of a definition file, for any `Dialect`.
import type { File } from '../../model/api/file';
import { UserError } from '../../model/api/user-error';
import { checkDefinition } from '../../model/definitions/check';
import { noResultForSyntax } from '../../model/definitions/files';
import { definitionAt } from '../../model/definitions/model';
import { filesOfTables, storedTable } from '../../model/definitions/storage';
import { jsonFile } from '../../model/json/json-file';
import { firstError } from '../../model/notices/no-result';
import type { Diagnostic } from '../../text/diagnostic';
import { cursorContextAt } from '../../text/json/cursor';
import type { DefinitionPath } from '../../text/paths';
import type { Completion } from '../api/features';
import type { FileFeatures } from '../api/file-kind';
import { declaredSymbols } from '../api/references';
import { asSchema, completeFromSchema } from '../json/assist';
import { completeAt } from '../json/choices';
import { storedCaveats } from '../preview/caveats';
import { curlLens } from '../preview/curl';
import { previewLens, waitingLens } from '../preview/no-result';
import { idHints } from './docs';
import type { EditorDialect } from './editor-dialect';
import { fieldNavigation } from './navigation';
import { describeStored, previewStored } from './preview';
import { exportRecords } from './records-data';
import { referencesInDefinition } from './references';

export function definitionFeatures(dialect: EditorDialect, path: DefinitionPath): FileFeatures {
  const { requests } = dialect;
  const check = ({ queries }: File): Promise<Diagnostic[]> => checkDefinition(queries, path);
  return {
    ...fieldNavigation(referencesInDefinition, dialect.jsonSchema),
    check,
    complete: (file, offset) => complete(dialect, path, file, offset),
    symbols: async (file) =>
      declaredSymbols(
        (await file.queries.get(definitionAt, path)).name,
        await referencesInDefinition(file),
      ),
    inlayHints: async (file) => idHints(file, await referencesInDefinition(file)),
    dataFiles: ({ queries }) => filesOfTables(queries, path, [path]),
    export: (file) => exportRecords(file, path),
    caveats: async ({ queries }) => storedCaveats(await queries.ifReady(storedTable, path)),
    async lenses({ queries }) {
      const broken = await noResultForSyntax(queries, path);
      const filled = broken ? undefined : await queries.ifReady(storedTable, path);
      return [
        filled ? previewLens(describeStored(filled)) : waitingLens(broken),
        ...(requests ? [curlLens] : []),
      ];
    },
    preview: async (file, options) =>
      previewStored(file, { dialect, path, diagnostics: await check(file) }, options),
    commands: requests && {
      async 'rulelens.server.curl'(file) {
        const error = firstError(await check(file));
        if (error) throw new UserError(`Fix the definition first. ${error.message}`);
        return requests.forDefinition(file.queries, path);
      },
    },
  };
}

async function complete(
  dialect: EditorDialect,
  path: DefinitionPath,
  { queries, source }: File,
  offset: number,
): Promise<Completion[]> {
  const cursor = cursorContextAt(
    source.text,
    (await queries.get(jsonFile, path)).document.root,
    offset,
  );
  const choices = cursor && (await dialect.choicesAt?.(queries, path, cursor));
  return cursor && choices
    ? completeAt(cursor, source.text, 'field', choices)
    : completeFromSchema(source, offset, asSchema(dialect.jsonSchema));
}
