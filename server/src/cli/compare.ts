import { comparisonOf } from '../engine/compare';
import { UserError } from '../model/api/user-error';
import { requireFile, requireKnownFile, withProject } from './paths';
import { printPreview, type PreviewFlags } from './preview';
import { CommandError, exitCodes, logDoubts, type ExitCode, type Terminal } from './terminal';

export type CompareFlags = Pick<PreviewFlags, 'json' | 'show' | 'limit'>;

export async function compare(
  terminal: Terminal,
  args: readonly [string, string],
  flags: CompareFlags,
): Promise<ExitCode> {
  const paths = [
    await requireFile(terminal, args[0]),
    await requireFile(terminal, args[1]),
  ] as const;
  return withProject(terminal, async (queries) => {
    const [first, second] = [
      await requireKnownFile(queries, paths[0], args[0]),
      await requireKnownFile(queries, paths[1], args[1]),
    ];
    const result = await comparisonOf(first, second, {
      tab: flags.show,
      pageSize: flags.limit,
    }).catch((error: unknown) => {
      throw error instanceof UserError
        ? new CommandError(error.message, exitCodes.usageError)
        : error;
    });
    const code = printPreview(terminal, args[0], result, flags);
    logDoubts(terminal, result.doubts);
    return code;
  });
}
