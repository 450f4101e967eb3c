import { nodeDisk } from '../disk/node-disk';
import type { FileEdit } from '../ide/api/features';
import { applyEdits } from '../text/span';
import { messageOf } from '../text/wording';
import { CommandError, exitCodes, shownPath, type Terminal } from './terminal';

export async function writeEdits(terminal: Terminal, edits: readonly FileEdit[]): Promise<void> {
  for (const { source, edits: changes } of edits) {
    await nodeDisk
      .replaceFile(source.path, [applyEdits(source.text, changes)])
      .catch((error: unknown) => {
        throw new CommandError(
          `Cannot write ${shownPath(terminal, source.path)}. ${messageOf(error)}`,
          exitCodes.failed,
        );
      });
  }
}
