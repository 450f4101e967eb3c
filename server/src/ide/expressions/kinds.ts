import type { FilePath } from '../../text/paths';
import type { Rename } from '../api/features';
import type { File, FileFeatures, FileKind } from '../api/file-kind';
import { sampleFlag } from '../preview/flags';
import { isForeignExpression } from './foreign';
import { casesBeside, casesPathOf, suiteOf } from './model/cases';
import type { Flavor } from './model/flavor';
import { subjectsOf } from './model/subjects';
import { diagnosticsOf } from './proofs/queries';
import { diagnosticsWhileTyping } from './typing';

export function expressionKind(flavor: Flavor): FileKind {
  const { name, claimsText } = flavor;
  let features: FileFeatures | undefined;
  return {
    name,
    naming: 'suffix',
    isExpression: true,
    claimsText,
    isForeign: (file) => isForeignExpression(file, name),
    companions: (file, newPath) => casesFollowing(file, name, newPath),
    check: diagnosticsOf,
    checkWhileTyping: diagnosticsWhileTyping,
    loadFeatures: async () =>
      (features ??= (await import('./features')).expressionFeatures(flavor)),
    previewFlags: [sampleFlag],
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
