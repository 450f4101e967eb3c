// What the previews of filters and transforms have in common.
import { basename } from 'node:path';
import type {
  Block,
  Notice,
  PreviewOptions,
  Steps,
  Summary,
} from '../../../../../protocol/preview';
import { assumptions } from '../../../expression/assumptions';
import { checkExpression } from '../../../expression/check/check';
import { notationOf } from '../../../expression/explain/why';
import { configurationFor } from '../../../project/configuration';
import { severityOf } from '../../../text/problem';
import type { JsonObject } from '../../../text/value';
import { countOf } from '../../../text/wording';
import type { File, PreviewResult } from '../../kind';
import { placeOf } from '../../place';
import { describeRun } from '../live/lenses';
import { activeSample, findSample, traceSample, type Traced } from '../model/active-sample';
import { describeChanges, unsavedChanges, type Changes } from '../model/changes';
import { analysisOf } from '../model/environment';
import { expressionRun, type Run } from '../model/run';

/** All that one preview is drawn from. */
export interface Scene {
  readonly file: File;
  readonly run: Run;
  readonly active?: Traced;
  readonly changes?: Changes;
  readonly options: PreviewOptions;
}

export interface Layout {
  readonly bar: Summary['bar'];
  readonly sample?: Block;
  readonly tables: readonly Block[];
  /** Keys for `--json`, besides those that every expression has. */
  readonly json: JsonObject;
}

const mostNamed = 5;

export async function preview(
  file: File,
  options: PreviewOptions,
  layOut: (scene: Scene) => Promise<Layout>,
): Promise<PreviewResult> {
  const { reader, source } = file;
  const title = basename(source.path);
  const run = await reader.get(expressionRun, source.path);
  if (run.obstacle) return { preview: { title, blocks: [], failure: run.obstacle } };

  const active =
    options.sample === undefined
      ? await reader.get(activeSample, source.path)
      : traceSample(run, findSample(run.inputs, options.sample));
  const changes = await reader.get(unsavedChanges, source.path);
  const { bar, sample, tables, json } = await layOut({ file, run, active, changes, options });
  const summary: Summary = {
    type: 'summary',
    headline: describeRun(run),
    detail: `Data: ${run.inputs.dataLabel}`,
    bar,
  };
  const notices = [
    ...(await problemNotices(file)),
    ...failureNotices(run),
    ...run.inputs.notices,
    ...builtInNotices(run),
  ];
  const ordered = [
    summary,
    ...notices,
    changes && changeSteps(changes, run),
    sample,
    assumptionSteps(run),
    ...tables,
  ];
  return {
    preview: { title, blocks: ordered.filter((block) => block !== undefined) },
    toJson: () => toJson(run, json, notices, options),
  };
}

async function problemNotices(file: File): Promise<Notice[]> {
  const { rules } = await configurationFor(file.reader, file.source.path);
  const problems = checkExpression(await analysisOf(file, 'checking')).filter((problem) => {
    const severity = rules.get(problem.rule.code) ?? severityOf(problem);
    return problem.rule.code !== 'comment' && severity !== 'off' && severity !== 'hint';
  });
  const error = problems.find((problem) => severityOf(problem) === 'error');
  const first = error ?? problems[0];
  if (!first) return [];
  const others =
    problems.length > 1 ? ` (and ${countOf(problems.length - 1, 'more problem')})` : '';
  return [
    {
      type: 'notice',
      tone: error ? 'bad' : 'warning',
      text: first.message + others,
      place: placeOf(file.source, first.span),
    },
  ];
}

function failureNotices({ outcomes, failed, inputs, source }: Run): Notice[] {
  const index = outcomes.findIndex(({ failure }) => failure);
  const failure = outcomes[index]?.failure;
  if (!failure) return [];
  const text = `${countOf(failed, inputs.noun)} failed, first ${inputs.rows.labelAt(index)}: ${failure.message}`;
  return [{ type: 'notice', tone: 'bad', text, place: placeOf(source, failure.span) }];
}

function builtInNotices({ inputs, flavor, source }: Run): Notice[] {
  if (!inputs.builtInLabel) return [];
  const name = basename(source.path).replace(/(?:\.transform)?\.json$/i, '');
  const remedy =
    flavor.use === 'value'
      ? `Add ${name}.cases.json`
      : 'Add files such as shop.customers.csv and shop.events.json';
  return [
    {
      type: 'notice',
      tone: 'muted',
      text: `This uses invented sample data. ${remedy} beside this file to use your own.`,
    },
  ];
}

function changeSteps(changes: Changes, { flavor }: Run): Steps {
  const { rows, noun } = changes.inputs;
  const groups = [
    { indexes: changes.gained, mark: '+', tone: 'good' },
    { indexes: changes.lost, mark: '−', tone: 'bad' },
    { indexes: changes.changed, mark: '~', tone: 'warning' },
  ] as const;
  const steps = groups
    .filter(({ indexes }) => indexes.length > 0)
    .map(({ indexes, mark, tone }) => {
      const names = indexes.slice(0, mostNamed).map((index) => rows.labelAt(index));
      const rest =
        indexes.length > names.length
          ? `; and ${countOf(indexes.length - names.length, `more ${noun}`)}`
          : '';
      return { mark, tone, text: names.join('; ') + rest };
    });
  return {
    type: 'steps',
    title: `Since the last save: ${describeChanges(changes, flavor)}`,
    steps,
  };
}

function assumptionSteps({ assumptions: uses, inputs, source }: Run): Steps | undefined {
  if (uses.length === 0) return undefined;
  const steps = uses.map(({ rule, node, rowCount }) => ({
    mark: '?',
    tone: 'warning' as const,
    text: `${assumptions[rule]} Used for ${countOf(rowCount, inputs.noun)} in ${notationOf(node)}`,
    place: placeOf(source, node.json),
  }));
  return { type: 'steps', title: 'Assumed, where Custobar does not say', steps };
}

function toJson(
  run: Run,
  own: JsonObject,
  notices: readonly Notice[],
  { pageSize }: PreviewOptions,
): JsonObject {
  const { inputs, outcomes, source } = run;
  return {
    total: outcomes.length,
    ...own,
    failed: run.failed,
    data: inputs.dataLabel,
    usesBuiltInSamples: inputs.builtInLabel !== undefined,
    notices: notices.map(({ text }) => text),
    assumptions: run.assumptions.map(({ rule, node, rowCount }) => ({
      id: rule,
      rule: assumptions[rule],
      line: source.lineAt(node.json.start) + 1,
      rows: rowCount,
    })),
    rows: outcomes.slice(0, pageSize).map((outcome, index): JsonObject => {
      const label = inputs.rows.labelAt(index);
      return outcome.failure
        ? { label, result: null, error: outcome.failure.message }
        : { label, result: outcome.value };
    }),
  };
}
