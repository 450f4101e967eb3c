// What the unsaved text changes, against the file on disk.
import type { Outcome } from '../../../expression/evaluate/outcome';
import { compile } from '../../../expression/evaluate/program';
import { parseExpression } from '../../../expression/syntax/parse';
import type { Syntax } from '../../../expression/syntax/tree';
import { savedIfEdited } from '../../../project/files';
import { Query, QueryContext } from '../../../project/queries';
import type { FilePath } from '../../../text/paths';
import { areEqual } from '../../../text/value';
import { countOf } from '../../../text/wording';
import { gainAndLoss } from '../../preview/matches';
import type { Flavor, Inputs } from './flavor';
import { runnableFunctions } from './functions';
import { expressionRun, giveUpReason, isMatch } from './run';

/** A filter gains and loses rows; a transform changes their results. */
type Change = 'gained' | 'lost' | 'changed';

/** Indexes into the rows, which are events when either version reads them. */
export interface Changes extends Readonly<Record<Change, readonly number[]>> {
  readonly inputs: Inputs;
}

/** Undefined when there is no edit, or when either version has no result. */
export const unsavedChanges = new Query(
  async (queries, path: FilePath): Promise<Changes | undefined> => {
    const savedSyntax = await savedVersion(queries, path);
    if (!savedSyntax) return undefined;
    const run = await queries.get(expressionRun, path);
    if (run.noResult) return undefined;

    const inputs = await run.flavor.inputs(queries, path, [run.syntax, savedSyntax]);
    const [runSaved, runCurrent] = [compile(savedSyntax.root), compile(run.syntax.root)];
    const shouldGiveUp = giveUpReason();
    const changes: Record<Change, number[]> = { gained: [], lost: [], changed: [] };
    for (const [index, context] of inputs.rows.contexts.entries()) {
      const before = runSaved(context);
      if (before.error && shouldGiveUp(before.error)) return undefined;
      const change = changeBetween(before, runCurrent(context), run.flavor);
      if (change) changes[change].push(index);
      if (queries.shouldYield()) {
        await queries.yield({
          title: 'Comparing with the saved file',
          share: index / inputs.rows.contexts.length,
        });
      }
    }
    return { inputs, ...changes };
  },
);

/** Undefined when there is no edit, or when the saved text is not JSON. */
export async function savedVersion(
  queries: QueryContext,
  path: FilePath,
): Promise<Syntax | undefined> {
  const saved = await savedIfEdited(queries, path);
  const syntax = saved && parseExpression(saved.text, await runnableFunctions(queries, path));
  return syntax?.document.diagnostics.length === 0 ? syntax : undefined;
}

export function describeChanges({ gained, lost, changed }: Changes, flavor: Flavor): string {
  return flavor.use === 'value'
    ? `${countOf(changed.length, 'result')} changed`
    : gainAndLoss(gained.length, lost.length);
}

function changeBetween(before: Outcome, after: Outcome, { use }: Flavor): Change | undefined {
  if (use === 'condition') {
    if (isMatch(before) === isMatch(after)) return undefined;
    return isMatch(after) ? 'gained' : 'lost';
  }
  if (before.error || after.error) {
    return before.error && after.error ? undefined : 'changed';
  }
  return areEqual(before.value, after.value) ? undefined : 'changed';
}
