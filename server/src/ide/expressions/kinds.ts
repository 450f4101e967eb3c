import { formatExpression } from '../../expression/syntax/format';
import type { Syntax } from '../../expression/syntax/tree';
import type { FilePath } from '../../text/paths';
import { lineBreakOf } from '../../text/source-text';
import type { Rename } from '../api/features';
import type { File, FileKind } from '../api/file-kind';
import { sampleFlag } from '../preview/flags';
import { occurrences, rename } from './editing/bindings';
import { complete } from './editing/completion';
import { hover } from './editing/hover';
import { signatureHelp } from './editing/signature-help';
import { folds, outline, selections, semanticTokens } from './editing/structure';
import { isForeignExpression } from './foreign';
import { caveats } from './live/caveats';
import { commands, sampleChoices } from './live/commands';
import { inlayHints } from './live/hints';
import { lenses, liveStatus } from './live/lenses';
import { casesBeside, casesPathOf } from './model/cases';
import { expressionFile } from './model/expression';
import type { Flavor } from './model/flavor';
import { expressionRun } from './model/run';
import { subjectsOf } from './model/subjects';
import { suiteOf } from './model/suite';
import { exportRun } from './preview/export';
import { layOutFilter } from './preview/filter';
import { preview } from './preview/preview';
import { layOutTransform } from './preview/transform';
import { diagnosticsOf } from './proofs/queries';
import { refactorings } from './refactor/refactorings';

export function expressionKind({ name, use, claimsText }: Flavor): FileKind {
  const layOut = use === 'condition' ? layOutFilter : layOutTransform;
  return {
    name,
    naming: 'suffix',
    isExpression: true,
    claimsText,
    isForeign: (file) => isForeignExpression(file, name),
    companions: (file, newPath) => casesFollowing(file, name, newPath),
    check: diagnosticsOf,
    complete,
    hover,
    signatureHelp,
    occurrences,
    rename,
    refactorings,
    outline: async (file) => outline(await syntaxOf(file)),
    folds: async (file) => folds(await syntaxOf(file)),
    selections: async (file, offset) => selections(await syntaxOf(file), offset),
    semanticTokens: async (file) => semanticTokens(await syntaxOf(file)),
    format({ source: { text } }, indent) {
      const formatted = formatExpression(text, { indent });
      return formatted && formatted + lineBreakOf(text);
    },
    lenses,
    inlayHints,
    liveStatus,
    caveats,
    samples: sampleChoices,
    preview: (file, options) => preview(file, options, layOut),
    export: exportRun,
    diff: async (versions) => (await import('./diff')).diffExpression(versions),
    async dataFiles({ queries, source }) {
      const run = await queries.get(expressionRun, source.path);
      return run.noResult ? [] : run.inputs.files;
    },
    previewFlags: [sampleFlag],
    commands,
    async suite({ queries, source }) {
      const cases = await casesBeside(queries, source.path, name);
      return cases && suiteOf(cases);
    },
  };
}

/** Cases that stand beside both a filter and a transform stay with the other. */
async function casesFollowing(
  { queries, source }: File,
  kindName: string,
  newPath: FilePath,
): Promise<Rename[]> {
  const from = (await casesBeside(queries, source.path, kindName))?.source.path;
  const to = casesPathOf(newPath, kindName);
  if (from === undefined || to === undefined) return [];
  return (await subjectsOf(queries, from)).length === 1 ? [{ from, to }] : [];
}

async function syntaxOf({ queries, source }: File): Promise<Syntax> {
  return (await queries.get(expressionFile, source.path)).syntax;
}
