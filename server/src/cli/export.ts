import { basename, dirname, resolve } from 'node:path';
import type { ExportFormat } from '../../../protocol/file-names';
import { isWorkbookFile } from '../data/rows/format';
import { nodeDisk } from '../disk/node-disk';
import { exportToFile, exportToStream, OwnInputError } from '../engine/export';
import { canonicalPath } from '../project/canonical-path';
import { asFolder, fileIn, type FilePath } from '../text/paths';
import { requireFile, requireKnownFile, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  logDoubts,
  printable,
  printableJson,
  type ExitCode,
  type Terminal,
} from './terminal';

export interface ExportFlags {
  readonly format?: ExportFormat;
  readonly out?: string;
  readonly entry?: number;
}

export async function exportResult(
  terminal: Terminal,
  argument: string,
  { format, out, entry }: ExportFlags,
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const target = out === undefined ? undefined : await outputPath(terminal, out);
  if (target && !format && isWorkbookFile(target)) {
    throw new CommandError(
      'Rulelens does not write workbooks. End the name in .csv, .json or .jsonl.',
      exitCodes.usageError,
    );
  }
  const { message, doubts, isIncomplete } = await withProject(terminal, async (queries) => {
    const file = await requireKnownFile(queries, path, argument, entry);
    if (!file.kind.export) {
      throw new CommandError(`${argument} has no rows to export.`, exitCodes.usageError);
    }
    if (target) return exportToFile(file, target, format);
    return exportToStream(file, format ?? 'json', (chunks) =>
      terminal.stream(format === 'csv' ? chunks : escaped(chunks)),
    );
  }).catch((error: unknown) => {
    throw error instanceof OwnInputError
      ? new CommandError(error.message, exitCodes.usageError)
      : error;
  });
  terminal.log(printable(message));
  logDoubts(terminal, doubts);
  return isIncomplete ? exitCodes.failed : exitCodes.fine;
}

async function outputPath({ workingFolder }: Terminal, out: string): Promise<FilePath> {
  const path = resolve(workingFolder, out);
  return fileIn(asFolder(await canonicalPath(nodeDisk, dirname(path))), basename(path));
}

async function* escaped(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const chunk of chunks) yield printableJson(chunk);
}
