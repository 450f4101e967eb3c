import type { Outcome } from '../../../expression/evaluate/failure';
import { trace, type Trace } from '../../../expression/evaluate/trace';
import { reasonsFor } from '../../../expression/explain/why';
import { chosenSample } from '../../../project/files';
import { Query, type Reader } from '../../../project/queries';
import { writeBrief } from '../../../text/json/write';
import { quoted } from '../../../text/wording';
import { Refusal } from '../../features';
import { expressionFile, flavorOf, type ExpressionFile } from './expression';
import type { Flavor, Inputs } from './flavor';
import { isMatch } from './run';
import type { Sample, Samples } from './samples';

/** An expression with what it does for one sample. */
export interface Traced extends ExpressionFile {
  readonly flavor: Flavor;
  readonly sample: Sample;
  readonly trace: Trace;
}

/** It needs no run over all rows, so values show at once however many there are. */
export const activeSample = new Query(async (reader, path): Promise<Traced | undefined> => {
  const file = await reader.get(expressionFile, path);
  if (file.syntaxError) return undefined;
  const flavor = await reader.get(flavorOf, path);
  const inputs = await flavor.inputs(reader, path, [file.syntax]);
  const { rows, otherSamples } = inputs;
  // The user's own case says more than an invented customer.
  const fallback =
    (inputs.builtInLabel ? otherSamples.at(0) : undefined) ?? rows.at(0) ?? otherSamples.at(0);
  const sample = sampleWithId(inputs, (await reader.get(chosenSample, path)) ?? '') ?? fallback;
  return sample && traceSample({ ...file, flavor }, sample);
});

export async function requireActiveSample(reader: Reader, path: string): Promise<Traced> {
  const active = await reader.get(activeSample, path);
  if (active) return active;
  const { syntaxError } = await reader.get(expressionFile, path);
  throw new Refusal(
    syntaxError
      ? `Fix the syntax error first: ${syntaxError.message}`
      : 'There are no rows to use as a sample.',
  );
}

export function traceSample(
  { source, syntax, flavor }: ExpressionFile & { flavor: Flavor },
  sample: Sample,
): Traced {
  return { source, syntax, flavor, sample, trace: trace(syntax, sample.context, flavor.use) };
}

/** By id, or by label: the whole of one, the id in its brackets, or failing those any part. */
export function findSample(inputs: Inputs, wanted: string): Sample {
  const text = wanted.toLowerCase();
  const withLabel = (holds: (label: string) => boolean): Sample | undefined =>
    firstWhere(inputs.otherSamples, holds) ?? firstWhere(inputs.rows, holds);
  const sample =
    sampleWithId(inputs, wanted) ??
    withLabel((label) => label === text || label.endsWith(`(${text})`)) ??
    withLabel((label) => label.includes(text));
  if (!sample) throw new Refusal(`No ${inputs.noun} or case has ${quoted(wanted)} in its label.`);
  return sample;
}

export type Verdict = 'matches' | 'excluded' | 'ok' | 'failed';

export function verdictOf(outcome: Outcome, { use }: Flavor): Verdict {
  if (outcome.failure) return 'failed';
  if (use === 'value') return 'ok';
  return isMatch(outcome) ? 'matches' : 'excluded';
}

/** What follows the verdict: the deciding facts, the result, or the failure. */
export function explanationOf({ syntax, flavor, trace: sampleTrace }: Traced): string {
  const { outcome } = sampleTrace;
  if (outcome.failure) return outcome.failure.message;
  if (flavor.use === 'value') return writeBrief(outcome.value, 200);
  return reasonsFor(syntax, sampleTrace)
    .map(({ text }) => text)
    .join('; ');
}

function sampleWithId({ rows, otherSamples }: Inputs, id: string): Sample | undefined {
  const samples = [rows, otherSamples].find((candidates) => candidates.indexOf(id) >= 0);
  return samples?.at(samples.indexOf(id));
}

function firstWhere(samples: Samples, holds: (label: string) => boolean): Sample | undefined {
  const index = samples.contexts.findIndex((_, at) => holds(samples.labelAt(at).toLowerCase()));
  return index < 0 ? undefined : samples.at(index);
}
