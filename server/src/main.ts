import { run } from './cli/run';
import type { Terminal } from './cli/terminal';

const { stdin, stdout, stderr, env } = process;

// A reader such as `head` may close the pipe early, and that is no fault.
stdout.on('error', () => undefined);

const terminal: Terminal = {
  workingFolder: process.cwd(),
  print: (text) => void stdout.write(`${text}\n`),
  tell: (text) => void stderr.write(`${text}\n`),
  readInput: async () => Buffer.concat(await stdin.toArray()),
  hasColour: stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb',
  width: stdout.isTTY && stdout.columns > 0 ? stdout.columns : Infinity,
};

void run(process.argv.slice(2), terminal).then((code) => (process.exitCode = code));
