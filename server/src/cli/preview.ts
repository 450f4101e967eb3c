import type { PreviewOptions } from '../../../protocol/preview';
import { Refusal } from '../kinds/features';
import { openFile } from '../kinds/open';
import { writeJson } from '../text/json/write';
import { listOf } from '../text/wording';
import { drawPreview } from './draw-preview';
import { notOurs, requireFile, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  printable,
  shownPlace,
  type ExitCode,
  type Terminal,
} from './terminal';

export interface PreviewFlags {
  readonly json?: boolean;
  readonly limit?: number;
  readonly sample?: string;
  readonly search?: string;
  readonly show?: string;
}

export async function preview(
  terminal: Terminal,
  argument: string,
  flags: PreviewFlags,
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const options: PreviewOptions = {
    pageSize: flags.limit,
    flags: { sample: flags.sample },
    search: flags.search,
    tab: flags.show,
  };
  const result = await withProject(async (reader) => {
    const file = await openFile(reader, path);
    if (!file) throw new CommandError(notOurs(argument), exitCodes.wrongCall);
    if (!file.kind.preview) {
      throw new CommandError(
        `${argument} has no preview. Name a filter or a transform.`,
        exitCodes.wrongCall,
      );
    }
    return file.kind.preview(file, options);
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? new CommandError(error.message, exitCodes.failed) : error;
  });

  const { failure } = result.preview;
  if (failure) {
    terminal.tell(
      `${failure.place ? shownPlace(terminal, failure.place) : printable(argument)}: no result: ${printable(failure.text)}`,
    );
    return exitCodes.failed;
  }
  for (const block of result.preview.blocks) {
    const browsing = block.type === 'table' ? block.browsing : undefined;
    if (!browsing || flags.show === undefined || flags.show === browsing.tab) continue;
    const choices = listOf(
      browsing.tabs.map(({ id }) => id),
      'or',
    );
    throw new CommandError(`--show takes ${choices} here.`, exitCodes.wrongCall);
  }
  terminal.print(
    flags.json ? writeJson(result.toJson?.() ?? {}) : drawPreview(terminal, result.preview),
  );
  return exitCodes.fine;
}
