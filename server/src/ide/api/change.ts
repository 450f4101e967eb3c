// What a file's outcome is now, against what it was at an earlier revision.
import type { Step } from '../../../../protocol/preview';
import type { QueryContext } from '../../project/queries';
import type { Diagnostic } from '../../text/diagnostic';
import type { FilePath } from '../../text/paths';
import type { SourceText } from '../../text/source-text';
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';

/** Each version reads its own revision of the project. One is absent for a new or deleted file. */
export interface Versions extends DiffContext {
  readonly before?: Version;
  readonly after?: Version;
}

export interface DiffContext {
  /** Shares the thread for the work on both versions. */
  readonly yielder: Yielder;
  /** Whether git has no version of the file, so that both sides read it from the working tree. */
  readonly isIgnored: (path: FilePath) => boolean;
  /** Adds a note to the whole diff. A repeated note is shown once. */
  readonly addNote: (note: Note) => void;
}

export interface Version {
  readonly queries: QueryContext;
  readonly source: SourceText;
  /** Why the file's text could not be read. */
  readonly error?: Diagnostic;
}

export interface Change {
  /** One sentence, with no text from the user's files. */
  readonly summary: string;
  /** Lines that name no person, and so can go into a pull request. */
  readonly details?: readonly Step[];
  /** Lines that may name people, and are shown only on request. */
  readonly rows?: readonly Step[];
  /** What the platform cannot apply in place, or would now reject. */
  readonly breaking?: readonly string[];
  /** A shell command that makes the change on the platform. */
  readonly request?: string;
  /** Keys for `--format json`. */
  readonly json?: JsonObject;
}

/** Says how a file or folder was treated, where that limits what the diff shows. */
export interface Note {
  readonly path: FilePath;
  /** Whole sentences, with no text from the user's files. */
  readonly text: string;
  /** The path has changed and could not be compared, so it is listed among the changes. */
  readonly isGap?: boolean;
}
