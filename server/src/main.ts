#!/usr/bin/env node
import { isatty } from 'node:tty';
import { version } from '../../package.json';
import { exitCodes, printableJson, type Terminal } from './cli/terminal';
import { causeOf } from './disk/node-disk';
import { Engine } from './engine/engine';
import { vendors } from './engine/vendors';
import { shorten } from './text/wording';

const { stdout, env } = process;
// `stdout.isTTY` is undefined in a pipe, and for undefined picocolors decides by itself.
const isTerminal = isatty(stdout.fd);
const isCapable = env.TERM !== 'dumb';
const millisecondsToFlush = 500;
let hasStatus = false;
let hasLostOutput = false;

// A reader such as `head` may close the pipe early, and that is no error.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE' || hasLostOutput) return;
  hasLostOutput = true;
  process.stderr.write(`rulelens: Cannot write the output: ${causeOf(error)}.\n`);
});
process.stderr.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') hasLostOutput = true;
});
process.on('exit', () => {
  if (hasLostOutput) process.exitCode ||= exitCodes.failed;
});

function showStatus(text: string): void {
  if (text === '' && !hasStatus) return;
  hasStatus = text !== '';
  process.stderr.write(`\r\x1b[K${shorten(text, (process.stderr.columns || 80) - 1)}`);
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  showStatus('');
  stream.write(`${text}\n`);
}

async function stream(chunks: AsyncIterable<string>): Promise<void> {
  for await (const chunk of chunks) {
    if (isTerminal) showStatus('');
    // In a file or a pipe, a cell's control characters are data.
    const text = isTerminal ? printableJson(chunk) : chunk;
    const error = await new Promise((resolve) => stdout.write(text, resolve));
    if (error) return;
  }
}

const terminal: Terminal = {
  engine: new Engine(vendors),
  workingFolder: process.cwd(),
  print: (text) => writeLine(stdout, text),
  stream,
  log: (text) => writeLine(process.stderr, text),
  showStatus: process.stderr.isTTY && isCapable ? showStatus : undefined,
  readInput: async () => Buffer.concat(await process.stdin.toArray()),
  untilStopped: () =>
    new Promise((resolve) => {
      for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.once(event, resolve);
    }).then(() => {
      if (process.connected) process.disconnect();
      // Log lines that nobody reads would keep the process alive.
      setTimeout(() => process.exit(), millisecondsToFlush).unref();
    }),
  hasColor: isTerminal && !env.NO_COLOR && isCapable,
  width: isTerminal && stdout.columns > 0 ? stdout.columns : Infinity,
};

async function main(args: readonly string[]): Promise<void> {
  // Editors start the server this way, and need not wait for the parser of command lines to load.
  if (/^lsp(?: --stdio)?(?: --clientProcessId=\d+)?$/.test(args.join(' '))) {
    (await import('./lsp/stdio')).serveOnStdio(terminal.engine, version);
  } else {
    process.exitCode = await (await import('./cli/run')).run(args, terminal);
  }
}

void main(process.argv.slice(2));
