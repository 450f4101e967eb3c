/** One line of the report. */
export interface Figure {
  work: string;
  ours: string;
  peer?: string;
  ratio?: number;
  /** Absent for a figure that is only reported. */
  target?: string;
  isMet?: boolean;
}

export function percentile(samples: number[], share: number) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

const median = (samples: number[]) => percentile(samples, 0.5);

export async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Medians. The contestants take turns, so that a busy moment falls on all alike. */
export async function inTurns(rounds: number, contestants: (() => Promise<number>)[]) {
  const samples = contestants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of contestants.entries()) samples[index].push(await measure());
  }
  return samples.map(median);
}

function duration(milliseconds: number) {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`;
}

export const megabytes = (bytes: number) =>
  `${(bytes / 2 ** 20).toFixed(bytes < 2 ** 25 ? 1 : 0)} MB`;

export const count = (number: number) => number.toLocaleString('en');

export function against(
  work: string,
  ours: number,
  peer: [name: string, figure: number],
  most: number,
  format = duration,
): Figure {
  const isMet = ours / peer[1] <= most;
  return { ...beside(work, ours, peer, format), target: `≤ ${most}×`, isMet };
}

/** A comparison that has no target. */
export function beside(
  work: string,
  ours: number,
  [peerName, peer]: [string, number],
  format = duration,
): Figure {
  return { work, ours: format(ours), peer: `${peerName}: ${format(peer)}`, ratio: ours / peer };
}

export function within(work: string, ours: number, most: number, format = duration): Figure {
  return { work, ours: format(ours), target: `≤ ${format(most)}`, isMet: ours <= most };
}

/** A wrong answer or an abort becomes one missed row, so that the run goes on. */
export async function orMissed(work: string, measure: () => Promise<Figure[]>): Promise<Figure[]> {
  try {
    return await measure();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const oneCell = reason.replace(/[\s|]+/g, ' ').slice(0, 160);
    return [{ work, ours: `Failed: ${oneCell}`, isMet: false }];
  }
}
