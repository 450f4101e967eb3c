import type { KnownFile } from '../ide/api/open';
import { addCases, generateCases } from '../ide/expressions/proofs/cases';
import type { QueryContext } from '../project/queries';
import { writeJson } from '../text/json/write';
import { countOf } from '../text/wording';
import { requireFile, requireKnownFile, withProject } from './paths';
import {
  CommandError,
  exitCodes,
  printable,
  printableJson,
  type ExitCode,
  type Terminal,
} from './terminal';
import { editProject } from './write-edits';

export async function cases(
  terminal: Terminal,
  argument: string,
  flags: { readonly write?: boolean },
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  const open = async (queries: QueryContext): Promise<KnownFile> => {
    const file = await requireKnownFile(queries, path, argument);
    if (file.kind.isExpression) return file;
    throw new CommandError(`${argument} is not a filter or a transform.`, exitCodes.usageError);
  };
  if (flags.write) {
    const { message = '' } = await editProject(terminal, async (queries) =>
      addCases(await open(queries)),
    );
    terminal.log(printable(message));
    return exitCodes.fine;
  }
  return withProject(terminal, async (queries) => {
    const file = await open(queries);
    const generated = await generateCases(file, []);
    terminal.print(printableJson(writeJson({ cases: [...generated.cases] })));
    for (const line of [
      `Generated ${countOf(generated.cases.length, 'case')}.`,
      ...generated.notes,
    ]) {
      terminal.log(printable(line));
    }
    return generated.cases.length > 0 ? exitCodes.fine : exitCodes.failed;
  });
}
