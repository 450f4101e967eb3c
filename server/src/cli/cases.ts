import { addCases, generateCases } from '../ide/expressions/proofs/cases';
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
import { writeEdits } from './write-edits';

export async function cases(
  terminal: Terminal,
  argument: string,
  flags: { readonly write?: boolean },
): Promise<ExitCode> {
  const path = await requireFile(terminal, argument);
  return withProject(terminal, async (queries) => {
    const file = await requireKnownFile(queries, path, argument);
    if (!file.kind.isExpression) {
      throw new CommandError(`${argument} is not a filter or a transform.`, exitCodes.usageError);
    }
    if (flags.write) {
      const { edits = [], message = '' } = await addCases(file);
      await writeEdits(terminal, edits);
      terminal.log(printable(message));
      return exitCodes.fine;
    }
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
