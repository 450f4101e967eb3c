import type { PreviewOptions } from '../../../protocol/preview';
import { runCommand } from '../engine/commands';
import { previewOf } from '../engine/results';
import type { PreviewResult } from '../ide/api/file-kind';
import { writeJson } from '../text/json/write';
import { listOf, withArticle } from '../text/wording';
import { drawPreview } from './draw-preview';
import { failAt } from './excerpt';
import { requireFile, requireKnownFile, withProject } from './paths';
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
  readonly entry?: number;
  /** The flags that only some kinds of file take. */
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
  const usageError = (message: string): CommandError =>
    new CommandError(message, exitCodes.usageError);
  return withProject(terminal, async (queries) => {
    const file = await requireKnownFile(queries, path, argument, flags.entry);
    const { kind, source, error } = file;
    if (error) return failAt(terminal, source, error);
    if (!kind.preview) {
      // A kind with preview flags usually has a preview: a definition, once its platform is known.
      const advice = kind.previewFlags ? ' "rulelens check" says why.' : '';
      throw usageError(`${argument} has no preview.${advice}`);
    }
    const kindOfFile = withArticle(`${kind.name} file`);
    for (const [name, value] of Object.entries(flags.own)) {
      const flag = kind.previewFlags?.find((each) => each.name === name);
      if (!flag) throw usageError(`--${name} does not apply to ${kindOfFile}.`);
      const wrongValue = flag.validate?.(value);
      if (wrongValue !== undefined) throw usageError(`--${name}: ${wrongValue}`);
    }
    const shown = flags.curl ? undefined : await previewOf(file, options);
    if (shown) return printPreview(terminal, argument, shown, flags);

    const result = await runCommand(
      file,
      'rulelens.server.curl',
      new URLSearchParams(flags.own).toString(),
    );
    if (!result) throw usageError(`--curl does not apply to ${kindOfFile}.`);
    terminal.print(printableJson(result.text ?? ''));
    for (const line of result.message?.split('\n') ?? []) terminal.log(printable(line));
    return exitCodes.fine;
  });
}

export function printPreview(
  terminal: Terminal,
  argument: string,
  result: PreviewResult,
  flags: Pick<PreviewFlags, 'json' | 'show'>,
): ExitCode {
  const { failure } = result.preview;
  if (failure) {
    if (!flags.json && result.preview.blocks.length > 0) {
      terminal.print(drawPreview(terminal, result.preview));
    }
    terminal.log(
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
    throw new CommandError(`--show takes ${choices} here.`, exitCodes.usageError);
  }
  terminal.print(
    flags.json
      ? printableJson(writeJson(result.toJson?.() ?? {}))
      : drawPreview(terminal, result.preview),
  );
  return exitCodes.fine;
}
