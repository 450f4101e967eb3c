#!/usr/bin/env node
import { run } from './cli/run';
import type { Terminal } from './cli/terminal';
import { shorten } from './text/wording';

const { stdout, env } = process;
const isCapable = env.TERM !== 'dumb';
let hasStatus = false;

// A reader such as `head` may close the pipe early, and that is no fault.
for (const stream of [stdout, process.stderr]) stream.on('error', () => undefined);

function showStatus(text: string): void {
  if (text === '' && !hasStatus) return;
  hasStatus = text !== '';
  process.stderr.write(`\r\x1b[K${shorten(text, (process.stderr.columns || 80) - 1)}`);
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  showStatus('');
  stream.write(`${text}\n`);
}

const terminal: Terminal = {
  workingFolder: process.cwd(),
  print: (text) => writeLine(stdout, text),
  tell: (text) => writeLine(process.stderr, text),
  showStatus: process.stderr.isTTY && isCapable ? showStatus : undefined,
  readInput: async () => Buffer.concat(await process.stdin.toArray()),
  untilStopped: () =>
    new Promise((resolve) => {
      for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.once(event, resolve);
    }).then(() => void (process.connected && process.disconnect())),
  hasColour: stdout.isTTY && !env.NO_COLOR && isCapable,
  width: stdout.isTTY && stdout.columns > 0 ? stdout.columns : Infinity,
};

void run(process.argv.slice(2), terminal).then((code) => (process.exitCode = code));
