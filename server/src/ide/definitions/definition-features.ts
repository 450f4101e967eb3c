// The features of a definition file, for any `Dialect`.
import { spotAt } from '../../text/json/spot';
import type { DefinitionPath } from '../../text/paths';
import type { Problem } from '../../text/problem';
import { Refusal, type Completion } from '../api/features';
import type { File, FileFeatures } from '../api/file-kind';
import { declaredSymbols } from '../api/references';
import { asSchema, completeFromSchema } from '../json/assist';
import { completeAt } from '../json/choices';
import { jsonFile } from '../json/json-file';
import { curlLens } from '../preview/curl';
import { firstError, previewLens, waitingLens } from '../preview/no-result';
import { storedCaveats } from '../tables/loaded-table';
import { checkDefinition } from './check';
import type { Dialect } from './dialect';
import { idHints } from './docs';
import { syntaxObstacle } from './files';
import { definitionAt } from './model';
import { fieldNavigation } from './navigation';
import { describeStored, previewStored } from './preview';
import { mentionsInDefinition } from './references';
import { storedTable } from './storage';

export function definitionFeatures(dialect: Dialect, path: DefinitionPath): FileFeatures {
  const { requests } = dialect;
  const check = ({ reader }: File): Promise<Problem[]> => checkDefinition(reader, path);
  return {
    ...fieldNavigation(mentionsInDefinition, dialect.jsonSchema),
    check,
    complete: (file, offset) => complete(dialect, path, file, offset),
    symbols: async (file) =>
      declaredSymbols(
        (await file.reader.get(definitionAt, path)).name,
        await mentionsInDefinition(file),
      ),
    inlayHints: async (file) => idHints(file, await mentionsInDefinition(file)),
    caveats: async ({ reader }) => storedCaveats(await reader.ifReady(storedTable, path)),
    async lenses({ reader }) {
      const broken = await syntaxObstacle(reader, path);
      const filled = broken ? undefined : await reader.ifReady(storedTable, path);
      return [
        filled ? previewLens(describeStored(filled)) : waitingLens(broken),
        ...(requests ? [curlLens] : []),
      ];
    },
    preview: async (file, options) =>
      previewStored(file, { dialect, path, problems: await check(file) }, options),
    commands: requests && {
      async 'rulelens.server.curl'(file) {
        const error = firstError(await check(file));
        if (error) throw new Refusal(`Fix the definition first. ${error.message}`);
        return requests.forDefinition(file.reader, path);
      },
    },
  };
}

async function complete(
  dialect: Dialect,
  path: DefinitionPath,
  { reader, source }: File,
  offset: number,
): Promise<Completion[]> {
  const spot = spotAt(source.text, (await reader.get(jsonFile, path)).document.root, offset);
  const choices = spot && (await dialect.choicesAt?.(reader, path, spot));
  return spot && choices
    ? completeAt(spot, source.text, 'field', choices)
    : completeFromSchema(source, offset, asSchema(dialect.jsonSchema));
}
