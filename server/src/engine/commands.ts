// Runs one of a file's own commands. Those that hand over text for a platform carry its doubts.
import type { ServerCommand } from '../../../protocol/messages';
import type { CommandResult } from '../ide/api/features';
import type { KnownFile } from '../ide/api/open';
import { areSerious, describeDoubts } from './doubts';
import { doubtsOf } from './results';

const copyingCommands: readonly ServerCommand[] = [
  'rulelens.server.compactJson',
  'rulelens.server.curl',
];

/** Undefined when the file's kind has no such command. */
export async function runCommand(
  file: KnownFile,
  name: ServerCommand,
  argument: string,
): Promise<CommandResult | undefined> {
  const result = await file.kind.commands?.[name]?.(file, argument);
  if (!result || !copyingCommands.includes(name)) return result;
  const doubts = await doubtsOf(file, Object.fromEntries(new URLSearchParams(argument)));
  const lines = [
    ...(result.message === undefined ? [] : [result.message]),
    ...describeDoubts(doubts),
  ];
  const hasProblems = result.hasProblems === true || areSerious(doubts);
  return {
    ...result,
    message: lines.join('\n') || undefined,
    hasProblems: hasProblems || undefined,
  };
}
