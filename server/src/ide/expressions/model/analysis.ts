import { Analysis } from '../../../expression/check/analysis';
import { checkExpression } from '../../../expression/check/check';
import { Query } from '../../../project/queries';
import type { FilePath } from '../../../text/paths';
import type { Problem } from '../../../text/problem';
import type { File } from '../../api/file-kind';
import { environmentOf, type Purpose } from './environment';
import { expressionFile } from './expression';
import { resultProblems } from './produces';

interface Analysed {
  readonly analysis: Analysis;
  problems?: readonly Problem[];
}

/**
 * Lives as long as the text does, and is filled for whichever environment is ready at the time
 * of asking. A `WeakMap` on the syntax would keep each old tree until a full garbage collection.
 */
const analyses = new Query(async (reader, path: FilePath) => ({
  syntax: (await reader.get(expressionFile, path)).syntax,
  byPurpose: new Map<Purpose, Analysed>(),
}));

export async function analysisOf(file: File, purpose: Purpose): Promise<Analysis> {
  return (await analyse(file, purpose)).analysis;
}

export async function problemsOf(file: File): Promise<readonly Problem[]> {
  const analysed = await analyse(file, 'checking');
  const found = (analysed.problems ??= checkExpression(analysed.analysis));
  const inResults = await file.reader.ifReady(resultProblems, file.source.path);
  return inResults ? [...found, ...inResults] : found;
}

async function analyse({ reader, source }: File, purpose: Purpose): Promise<Analysed> {
  const environment = await environmentOf(reader, source.path, purpose);
  const { syntax, byPurpose } = await reader.get(analyses, source.path);
  const known = byPurpose.get(purpose);
  if (known?.analysis.environment === environment) return known;
  const analysed = { analysis: new Analysis(syntax, environment) };
  byPurpose.set(purpose, analysed);
  return analysed;
}
