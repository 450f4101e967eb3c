import { Analysis } from '../../../expression/check/analysis';
import { checkExpression } from '../../../expression/check/check';
import type { Syntax } from '../../../expression/syntax/tree';
import type { Problem } from '../../../text/problem';
import type { File } from '../../kind';
import { environmentOf, type Purpose } from './environment';
import { expressionFile } from './expression';
import { resultProblems } from './produces';

// Not queries, because the environment is whichever is ready at the time of asking.
const analyses = new WeakMap<Syntax, Partial<Record<Purpose, Analysis>>>();
const problems = new WeakMap<Analysis, readonly Problem[]>();

export async function analysisOf({ reader, source }: File, purpose: Purpose): Promise<Analysis> {
  const environment = await environmentOf(reader, source.path, purpose);
  const { syntax } = await reader.get(expressionFile, source.path);
  const known = analyses.get(syntax);
  const analysis =
    known?.[purpose]?.environment === environment
      ? known[purpose]
      : new Analysis(syntax, environment);
  analyses.set(syntax, { ...known, [purpose]: analysis });
  return analysis;
}

export async function problemsOf(file: File): Promise<readonly Problem[]> {
  const analysis = await analysisOf(file, 'checking');
  const found = problems.get(analysis) ?? checkExpression(analysis);
  problems.set(analysis, found);
  const inResults = await file.reader.ifReady(resultProblems, file.source.path);
  return inResults ? [...found, ...inResults.problems] : found;
}
