import type { QueryContext } from '../project/queries';
import { Service } from '../project/service';
import type { Diagnostic } from '../text/diagnostic';
import type { FilePath } from '../text/paths';
import type { SourceText } from '../text/source-text';

export interface CheckedFile {
  readonly source: SourceText;
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks a file by the rules of its kind. Gives undefined for a file that is not ours. */
export const fileChecker = new Service<
  (queries: QueryContext, path: FilePath) => Promise<CheckedFile | undefined>
>();
