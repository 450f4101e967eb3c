#!/usr/bin/env node
import { buffer } from 'node:stream/consumers';
import { run } from './cli/run';

const { stdin, stdout, stderr, env } = process;

// A reader such as `head` may close the pipe early, and that is no fault.
stdout.on('error', () => undefined);

process.exitCode = await run(process.argv.slice(2), {
  workingFolder: process.cwd(),
  print: (text) => void stdout.write(`${text}\n`),
  tell: (text) => void stderr.write(`${text}\n`),
  readInput: () => buffer(stdin),
  hasColour: stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb',
  width: stdout.isTTY && stdout.columns > 0 ? stdout.columns : Infinity,
});
