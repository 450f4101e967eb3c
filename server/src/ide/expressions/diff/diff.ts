// What a commit does to a filter's audience, or to a transform's results.
import type { Step } from '../../../../protocol/preview';
import { compile } from '../../expression/evaluate/program';
import type { Syntax } from '../../expression/syntax/tree';
import { writeLine } from '../../text/json/write';
import { getOwn, isObject, type JsonObject, type JsonValue } from '../../text/value';
import { countOf } from '../../text/wording';
import type { Change, Versions } from '../api/change';
import type { File } from '../api/file-kind';
import { audienceChange } from '../diff/audience';
import { diffOutcomes, samplesNote } from '../diff/outcomes';
import { pairsOf, type Item } from '../diff/pairs';
import { resultsChange } from '../diff/results';
import { noResultAt, type NoResult } from '../preview/no-result';
import { expressionFile } from './model/expression';
import { runOn, type Run } from './model/run';
import { criteriaOf } from './model/verdict';
import { effectOf } from './proofs/effect';

export async function diffExpression(versions: Versions): Promise<Change | undefined> {
  const { before, after, yielder } = versions;
  const syntaxes: Syntax[] = [];
  for (const version of [before, after]) {
    if (version) {
      syntaxes.push((await version.queries.get(expressionFile, version.source.path)).syntax);
    }
  }
  // If either version reads events, both run on them.
  const runOf = async ({ queries, source }: File): Promise<Run | NoResult> => {
    const file = await queries.get(expressionFile, source.path);
    if (file.syntaxError) return noResultAt(source, file.syntaxError);
    const criteria = await queries.get(criteriaOf, source.path);
    return runOn(
      file,
      criteria,
      await criteria.flavor.inputs(queries, source.path, syntaxes),
      yielder,
    );
  };
  return diffOutcomes(versions, runOf, async (was, is) => {
    const run = is ?? was;
    if (!run) return undefined;
    const note = samplesNote(was && !!was.inputs.builtInLabel, is && !!is.inputs.builtInLabel);
    if (run.flavor.use === 'value') {
      const pairs = await pairsOf(resultsOf(was, is), resultsOf(is, was), yielder);
      return resultsChange(pairs, { noun: 'result', note }, yielder);
    }
    const { gained, lost, sentence, rows } = await audienceChange(
      matchesOf(was),
      matchesOf(is),
      run.inputs.noun,
      yielder,
    );
    const effect =
      after &&
      was &&
      is &&
      (await effectOf(after.queries, after.source.path, was.syntax, is.syntax));
    const isSameRule = effect?.relation === 'equivalent';
    if (isSameRule && gained + lost === 0) return undefined;
    const cause = isSameRule
      ? ', because the data has changed'
      : effect?.label && `; for any data, it ${effect.label}`;
    return {
      summary: `${sentence}${note}${cause ?? ''}.`,
      details: [...(effect?.steps ?? []), ...uncountedSteps(is)],
      rows,
      json: { gained, lost, relation: effect?.relation ?? null },
    };
  });
}

function uncountedSteps(run: Run | undefined): Step[] {
  const count = run ? run.counts.failed + run.counts.unknown : 0;
  if (!run || count === 0) return [];
  return [
    {
      mark: '!',
      tone: 'warning',
      text: `It has no result for ${countOf(count, run.inputs.noun)}, counted as not matching.`,
    },
  ];
}

function* matchesOf(run: Run | undefined): Iterable<Item<true>> {
  if (!run) return;
  for (const index of run.verdicts.rowsWith('matches')) {
    const context = run.inputs.rows.contexts[index] ?? {};
    yield { key: keyOf(run, context), value: true, label: () => run.inputs.rows.labelAt(index) };
  }
}

/** A case that only one version has is a new or deleted test, and no change in what is sent. */
function* resultsOf(run: Run | undefined, other: Run | undefined): Iterable<Item<JsonValue>> {
  if (!run) return;
  const { rows } = run.inputs;
  const caseKeysOf = ({ inputs }: Run): string[] => inputs.rows.contextsOf('case').map(writeLine);
  const [own, shared] = [caseKeysOf(run), new Set(caseKeysOf(other ?? run))];
  const program = compile(run.syntax.root);
  for (const [index, context] of rows.contexts.entries()) {
    const caseKey = own[index];
    if (caseKey !== undefined && !shared.has(caseKey)) continue;
    const outcome = program(context);
    yield {
      key: caseKey ?? keyOf(run, context),
      value: outcome.error ? '(no result)' : outcome.value,
      label: () => rows.labelAt(index),
    };
  }
}

function keyOf({ flavor, inputs }: Run, context: JsonObject): string {
  const row = getOwn(context, inputs.variable) ?? null;
  const variable = flavor.variables.find(({ name }) => name === inputs.variable);
  return (isObject(row) ? variable?.identify(row) : undefined) ?? writeLine(row);
}
