import type { PreviewOptions } from '../../../protocol/preview';
import { previewOf } from '../engine/results';
import { Refusal } from '../ide/api/features';
import type { PreviewResult } from '../ide/api/file-kind';
import { openFile } from '../ide/api/open';
import { kindNameOf } from '../project/naming';
import { writeJson } from '../text/json/write';
import { listOf, withArticle } from '../text/wording';
import { drawPreview } from './draw-preview';
import { failAt } from './excerpt';
import { looksForeign, notOurs, requireFile, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  printable,
  printableJson,
  shownPlace,
  type ExitCode,
  type Terminal,
} from './terminal';

export interface PreviewFlags {
  readonly json?: boolean;
  readonly curl?: boolean;
  readonly limit?: number;
  readonly search?: string;
  readonly show?: string;
  /** Those that only some kinds of file take. */
  readonly own: Readonly<Record<string, string>>;
}

export async function preview(
  terminal: Terminal,
  argument: string,
  flags: PreviewFlags,
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const options: PreviewOptions = {
    pageSize: flags.limit,
    flags: flags.own,
    search: flags.search,
    tab: flags.show,
  };
  const wrongCall = (message: string): CommandError =>
    new CommandError(message, exitCodes.wrongCall);
  return withProject(terminal, async (reader) => {
    const file = await openFile(reader, path);
    if (!file) {
      throw wrongCall(((await reader.get(kindNameOf, path)) ? looksForeign : notOurs)(argument));
    }
    const { kind, source, fault } = file;
    if (fault) return failAt(terminal, source, fault);
    if (!kind.preview) {
      // A kind with preview flags usually has a preview: a definition, once its platform is known.
      const advice = kind.previewFlags ? ' "rulelens check" says why.' : '';
      throw wrongCall(`${argument} has no preview.${advice}`);
    }
    const kindOfFile = withArticle(`${kind.name} file`);
    for (const [name, value] of Object.entries(flags.own)) {
      const flag = kind.previewFlags?.find((each) => each.name === name);
      if (!flag) throw wrongCall(`--${name} is not for ${kindOfFile}.`);
      const wrongValue = flag.faultIn?.(value);
      if (wrongValue !== undefined) throw wrongCall(`--${name}: ${wrongValue}`);
    }
    const shown = flags.curl ? undefined : await previewOf(file, options);
    if (shown) return print(terminal, argument, shown, flags);

    const result = await kind.commands?.['rulelens.server.curl']?.(
      file,
      new URLSearchParams(flags.own).toString(),
    );
    if (!result) throw wrongCall(`--curl is not for ${kindOfFile}.`);
    terminal.print(printableJson(result.text ?? ''));
    if (result.message !== undefined) terminal.tell(printable(result.message));
    return exitCodes.fine;
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? new CommandError(error.message, exitCodes.failed) : error;
  });
}

function print(
  terminal: Terminal,
  argument: string,
  result: PreviewResult,
  flags: PreviewFlags,
): ExitCode {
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
    flags.json
      ? printableJson(writeJson(result.toJson?.() ?? {}))
      : drawPreview(terminal, result.preview),
  );
  return exitCodes.fine;
}
