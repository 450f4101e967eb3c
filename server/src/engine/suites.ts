import type { Suite, SuiteResult } from '../../../protocol/cases';
import { kindOf, openFile } from '../ide/api/open';
import type { Reader } from '../project/queries';
import type { FilePath } from '../text/paths';

/** The cases files among `paths` and beside them, each once. */
export async function suitesFor(reader: Reader, paths: readonly FilePath[]): Promise<Suite[]> {
  const suites = new Map<string, Suite>();
  for (const path of paths) {
    const file = (await kindOf(reader, path))?.suite && (await openFile(reader, path));
    const suite = await file?.kind.suite?.(file);
    if (suite) suites.set(suite.path, suite);
  }
  return [...suites.values()];
}

export async function runSuite(
  reader: Reader,
  path: FilePath,
  caseIds?: readonly string[],
): Promise<SuiteResult | undefined> {
  const file = await openFile(reader, path);
  return file?.kind.runSuite?.(file, caseIds);
}
