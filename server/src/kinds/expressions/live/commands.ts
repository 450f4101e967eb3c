import { basename } from 'node:path';
import type { SampleChoice } from '../../../../../protocol/messages';
import type { Outcome } from '../../../expression/evaluate/failure';
import { compile } from '../../../expression/evaluate/program';
import { fromReadable } from '../../../expression/readable/parse';
import { NotationError } from '../../../expression/readable/tokens';
import { writeCompact } from '../../../text/json/write';
import { spanAt } from '../../../text/span';
import { areEqual } from '../../../text/value';
import { quoted } from '../../../text/wording';
import { Refusal, type CommandResult } from '../../features';
import type { File, FileKind } from '../../kind';
import { setInJsonFile } from '../../settings/edit';
import { activeSample, findSample, requireActiveSample, verdictOf } from '../model/active-sample';
import { casesBeside, casesPathOf } from '../model/cases';
import { expressionFile } from '../model/expression';
import { expressionRun, isMatch, type Run } from '../model/run';
import { rewrite } from '../refactor/rewrite';
import { searchRows } from './search';

const mostChoices = 200;

export const commands: FileKind['commands'] = {
  'rulelens.server.selectSample': async (file, wanted) => ({
    sample: findSample((await requireRun(file)).inputs, wanted).id,
  }),
  'rulelens.server.nextMatch': (file) => nextSample(file, 'good'),
  'rulelens.server.nextMiss': (file) => nextSample(file, 'bad'),
  'rulelens.server.saveCase': saveCase,
  'rulelens.server.compactJson': compactJson,
  'rulelens.server.readableToJson': readableToJson,
};

export async function sampleChoices(file: File, search: string): Promise<SampleChoice[]> {
  const { inputs, flavor, syntax } = await requireRun(file);
  const activeId = (await file.reader.get(activeSample, file.source.path))?.sample.id;
  const program = compile(syntax.root);
  const choices: SampleChoice[] = [];
  for (const samples of [inputs.otherSamples, inputs.rows]) {
    for (const index of await searchRows(
      samples,
      [...samples.contexts.keys()],
      search,
      file.reader,
      mostChoices,
    )) {
      const sample = samples.at(index);
      if (!sample) continue;
      const verdict = verdictOf(program(sample.context), flavor);
      choices.push({
        id: sample.id,
        label: sample.label,
        verdict,
        isActive: sample.id === activeId,
      });
    }
  }
  return choices;
}

/** A filter's good rows match; a transform's give a result. The search wraps around. */
async function nextSample(file: File, wanted: 'good' | 'bad'): Promise<CommandResult> {
  const { inputs, outcomes, flavor } = await requireRun(file);
  const isGood = (outcome: Outcome): boolean =>
    flavor.use === 'condition' ? isMatch(outcome) : !outcome.failure;
  const isWanted = (outcome: Outcome): boolean => isGood(outcome) === (wanted === 'good');
  const current = inputs.rows.indexOf(
    (await requireActiveSample(file.reader, file.source.path)).sample.id,
  );
  const later = outcomes.findIndex((outcome, index) => index > current && isWanted(outcome));
  const sample = inputs.rows.at(later >= 0 ? later : outcomes.findIndex(isWanted));
  if (sample) return { sample: sample.id };
  const verb = flavor.use === 'condition' ? 'matches' : 'gives a result';
  throw new Refusal(`${wanted === 'good' ? 'No' : 'Every'} ${inputs.noun} ${verb}.`);
}

async function saveCase({ reader, source }: File): Promise<CommandResult> {
  const { sample, trace, flavor } = await requireActiveSample(reader, source.path);
  const path = casesPathOf(source.path, flavor.name);
  if (!path) throw new Refusal('Save this file first: its cases go beside it.');
  if (trace.outcome.failure)
    throw new Refusal(`This sample has no result to expect. ${trace.outcome.failure.message}`);
  const expect = flavor.use === 'condition' ? isMatch(trace.outcome) : trace.outcome.value;

  const cases = (await casesBeside(reader, source.path, flavor.name))?.cases ?? [];
  const existing = cases.findIndex(({ input }) => areEqual(input, sample.context));
  const name = cases[existing]?.name ?? sample.label;
  if (cases[existing]?.expect !== undefined)
    throw new Refusal(`This sample is already the case ${quoted(name)}.`);
  const edit =
    existing >= 0
      ? await setInJsonFile(reader, path, ['cases', existing, 'expect'], expect)
      : await setInJsonFile(reader, path, ['cases', -1], { name, input: sample.context, expect });
  if (!edit) throw new Refusal(`Fix the errors in ${basename(path)} first.`);
  return { edits: [edit], message: `Saved the case ${quoted(name)} in ${basename(path)}.` };
}

async function compactJson({ reader, source }: File): Promise<CommandResult> {
  const { syntax, syntaxError } = await reader.get(expressionFile, source.path);
  if (!syntaxError) return { text: writeCompact(syntax.document.root) };
  throw new Refusal(
    `Fix line ${source.lineAt(syntaxError.span.start) + 1} first: ${syntaxError.message}`,
  );
}

function readableToJson({ source }: File, readable: string): CommandResult {
  try {
    return { text: rewrite(source, spanAt(0), fromReadable(readable)).text };
  } catch (error) {
    if (error instanceof NotationError)
      throw new Refusal(`Column ${error.span.start + 1}: ${error.message}`);
    throw error;
  }
}

async function requireRun({ reader, source }: File): Promise<Run> {
  const run = await reader.get(expressionRun, source.path);
  if (run.obstacle) throw new Refusal(`There is no result. ${run.obstacle.text}`);
  return run;
}
