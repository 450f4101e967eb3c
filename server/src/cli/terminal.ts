import { relative, sep } from 'node:path';
import picocolors from 'picocolors';
import type { Place } from '../../../protocol/place';
import { describeDoubts, type Doubts } from '../engine/doubts';
import type { Engine } from '../engine/engine';

/** The process, as far as the commands need it. */
export interface Terminal {
  readonly engine: Engine;
  readonly workingFolder: string;
  /** Results. Throws a `CommandError` if they cannot be written. */
  print(text: string): void;
  /** Results in pieces, with no line break added. It waits for a slow reader, and rejects unless all were written. */
  stream(chunks: AsyncIterable<string>): Promise<void>;
  /** Messages. */
  log(text: string): void;
  /** Replaces a passing line of progress; '' clears it. Absent when messages go to no terminal. */
  showStatus?(text: string): void;
  readInput(): Promise<Uint8Array>;
  /** Until the user, or the editor that started the command, asks it to end. */
  untilStopped(): Promise<void>;
  readonly hasColor: boolean;
  /** Infinity when the output is not a terminal. */
  readonly width: number;
}

export const exitCodes = { fine: 0, failed: 1, usageError: 2 } as const;
export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

/** Ends the command with a message. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode,
  ) {
    super(message);
  }
}

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsOf({ hasColor }: Terminal): Colors {
  return picocolors.createColors(hasColor);
}

/** Control characters, and those that change the direction of text. */
const controls = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Keeps a user's text from moving the cursor, recolouring the terminal or starting a new line. */
export function printable(text: string): string {
  return text.replace(controls, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}

/** The same for text whose strings are JSON strings, where an escape keeps the value. */
export function printableJson(text: string): string {
  return text.replace(controls, (character) =>
    '\r\n\t'.includes(character)
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function shownPath({ workingFolder }: Terminal, path: string): string {
  return relative(workingFolder, path).replaceAll(sep, '/');
}

export function shownPlace(terminal: Terminal, { path, start, cell }: Place): string {
  return printable(
    `${shownPath(terminal, path)}:${cell ?? `${start.line + 1}:${start.character + 1}`}`,
  );
}

/** On standard error, so that a result's doubts never mix with the result. */
export function logDoubts(terminal: Terminal, doubts: Doubts): void {
  for (const line of describeDoubts(doubts)) terminal.log(printable(line));
}
