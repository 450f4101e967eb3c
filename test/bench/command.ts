// A command as a whole process, ours or DuckDB's, from its start to its exit.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inTurns } from './measure';
import { commands, probe } from './server';

export interface Cost {
  time: number;
  peak: number;
}

interface Finished extends Cost {
  status: number;
  stdout: string;
  stderr: string;
}

const duckdbScript = fileURLToPath(import.meta.resolve('./duckdb.cjs'));
const patienceSeconds = 120;

export function rulelens(folder: string, command: string, nodeFlags: string[] = []) {
  return runNode(folder, [...nodeFlags, commands.rulelens[0], ...command.split(' ')]);
}

export function duckdb(folder: string, sql: string) {
  return runNode(folder, [duckdbScript, sql]);
}

/** Throws unless the command succeeded and printed JSON of which `read` gives `expected`. */
export function answering<Output>(
  finished: Finished,
  expected: unknown,
  read: (output: Output) => unknown,
): Cost {
  assert.equal(finished.status, 0, `Exit code ${finished.status}: ${finished.stderr}`);
  const [actual, wanted] = [read(JSON.parse(finished.stdout)), expected].map((value) =>
    JSON.stringify(value),
  );
  assert.equal(actual, wanted, `Gave ${actual}, not ${wanted}`);
  return finished;
}

/** For each contestant, the median time and the highest peak. */
export async function costsInTurns(rounds: number, contestants: (() => Cost)[]): Promise<Cost[]> {
  const peaks = contestants.map(() => 0);
  const medians = await inTurns(
    rounds,
    contestants.map((run, index) => async () => {
      const { time, peak } = run();
      peaks[index] = Math.max(peaks[index], peak);
      return time;
    }),
  );
  return medians.map((time, index) => ({ time, peak: peaks[index] }));
}

function runNode(cwd: string, args: string[]): Finished {
  const start = performance.now();
  const { error, status, signal, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--require', probe, ...args],
    {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: 2 ** 26,
      timeout: patienceSeconds * 1000,
      killSignal: 'SIGKILL',
    },
  );
  const time = performance.now() - start;
  if (error) throw error;
  assert.ok(status !== null && output[3], `Aborted with ${signal ?? `exit code ${status}`}`);
  return { time, peak: Number(output[3]), status, stdout, stderr };
}
