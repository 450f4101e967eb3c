// What the unsaved text changes, against the file on disk.
import type { Outcome } from '../../../expression/evaluate/failure';
import { compile } from '../../../expression/evaluate/program';
import { parseExpression } from '../../../expression/syntax/parse';
import { savedSettingsText } from '../../../project/files';
import { Query } from '../../../project/queries';
import { areEqual } from '../../../text/value';
import { countOf, formatCount } from '../../../text/wording';
import type { Flavor, Inputs } from './flavor';
import { expressionRun, isMatch, runAll } from './run';

export interface Changes {
  /** Events, when either version reads them. */
  readonly inputs: Inputs;
  /** Indexes into the rows. A filter gains and loses rows; a transform changes their results. */
  readonly gained: readonly number[];
  readonly lost: readonly number[];
  readonly changed: readonly number[];
}

/** Nothing when there is no edit, or when either version has no result. */
export const unsavedChanges = new Query(async (reader, path): Promise<Changes | undefined> => {
  const [run, saved] = [
    await reader.get(expressionRun, path),
    await reader.get(savedSettingsText, path),
  ];
  if (
    run.obstacle ||
    saved.fault ||
    withPlainLineBreaks(saved.source.text) === withPlainLineBreaks(run.source.text)
  )
    return undefined;
  const savedSyntax = parseExpression(saved.source.text);
  if (savedSyntax.document.problems.length > 0) return undefined;

  const inputs = await run.flavor.inputs(reader, path, [run.syntax, savedSyntax]);
  const { contexts } = inputs.rows;
  const before = await runAll(compile(savedSyntax.root), contexts, reader);
  const after =
    contexts === run.inputs.rows.contexts
      ? run.outcomes
      : await runAll(compile(run.syntax.root), contexts, reader);
  if (before.length < contexts.length || before.at(-1)?.failure?.cause === 'malformed')
    return undefined;

  const changes = { gained: Array<number>(), lost: Array<number>(), changed: Array<number>() };
  for (const [index, now] of after.entries()) {
    const change = before[index] && changeBetween(before[index], now, run.flavor);
    if (change) changes[change].push(index);
    if (reader.isDue()) await reader.pause();
  }
  return { inputs, ...changes };
});

/** "+12, −3" */
export function describeChanges({ gained, lost, changed }: Changes, flavor: Flavor): string {
  if (flavor.use === 'value') return `${countOf(changed.length, 'result')} changed`;
  return `+${formatCount(gained.length)}, −${formatCount(lost.length)}`;
}

function changeBetween(
  before: Outcome,
  after: Outcome,
  { use }: Flavor,
): 'gained' | 'lost' | 'changed' | undefined {
  if (use === 'condition') {
    if (isMatch(before) === isMatch(after)) return undefined;
    return isMatch(after) ? 'gained' : 'lost';
  }
  const isSame =
    before.failure || after.failure
      ? !!before.failure === !!after.failure
      : areEqual(before.value, after.value);
  return isSame ? undefined : 'changed';
}

/** An editor evens out mixed line breaks without that being an edit. */
function withPlainLineBreaks(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
