import { inferDefinition } from '../ide/sources/infer';
import { writeJson } from '../text/json/write';
import { requireFile, withProject } from './paths';
import { exitCodes, printable, printableJson, type ExitCode, type Terminal } from './terminal';

export interface InferFlags {
  readonly platform: string;
  readonly name: string;
}

export async function infer(
  terminal: Terminal,
  argument: string,
  { platform, name }: InferFlags,
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const { body, notes } = await withProject(terminal, (queries) =>
    inferDefinition(queries, path, platform, name),
  );
  terminal.print(printableJson(writeJson(body)));
  for (const note of notes) terminal.log(printable(note));
  return exitCodes.fine;
}
