import { runs } from '../support/arbitraries';

/** `npm test` makes a short run with a fixed seed. */
const isLong = process.env.npm_lifecycle_event === 'fuzz';
const { FUZZ_SEED, FUZZ_SCALE = '20' } = process.env;

export function fuzzing(shortRuns: number) {
  if (!isLong) return runs(shortRuns);
  return { seed: Number(FUZZ_SEED ?? Date.now() % 1e9), numRuns: shortRuns * Number(FUZZ_SCALE) };
}
