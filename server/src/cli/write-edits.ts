import { WriteConflictError, WriteError, writeFiles, type FileWrite } from '../disk/write-files';
import type { FileEdit } from '../ide/api/features';
import type { QueryContext } from '../project/queries';
import { decodeText } from '../text/decode';
import { applyEdits } from '../text/span';
import { withProject } from './paths';
import { CommandError, exitCodes, shownPath, type Terminal } from './terminal';

/** One writer wins each attempt, so this many commands can run at once with none refused. */
const maxAttempts = 25;

/**
 * Writes the edits that `work` returns. If one of their files has changed in the meantime, `work`
 * runs again on the new text, so that both changes are kept. It must therefore print nothing.
 */
export async function editProject<Result extends { readonly edits?: readonly FileEdit[] }>(
  terminal: Terminal,
  work: (queries: QueryContext) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const result = await withProject(terminal, work);
    try {
      await writeFiles((result.edits ?? []).flatMap(toWrite));
      return result;
    } catch (error) {
      if (error instanceof WriteConflictError && attempt < maxAttempts) continue;
      if (!(error instanceof WriteError)) throw error;
      throw new CommandError(
        `Cannot write ${shownPath(terminal, error.path)}. ${error.message}`,
        exitCodes.failed,
      );
    }
  }
}

function toWrite({ source, edits, isNew }: FileEdit): FileWrite | [] {
  const text = applyEdits(source.text, edits);
  if (!isNew && text === source.text) return [];
  return {
    path: source.path,
    chunks: [text],
    isUnchanged: (bytes) => (isNew ? !bytes : !!bytes && hasText(bytes, source.text)),
  };
}

function hasText(bytes: Uint8Array, text: string): boolean {
  try {
    return decodeText(bytes).text === text;
  } catch {
    return false;
  }
}
