// What a file's outcome is now, against what it was at an earlier revision.
import type { Step } from '../../../../protocol/preview';
import type { QueryContext } from '../../project/queries';
import type { Diagnostic } from '../../text/diagnostic';
import type { SourceText } from '../../text/source-text';
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';

/** Each reads its own revision of the project. One is absent for a file that is new or deleted. */
export interface Versions {
  readonly before?: Version;
  readonly after?: Version;
  /** Shares the thread for the work on both. */
  readonly yielder: Yielder;
}

export interface Version {
  readonly queries: QueryContext;
  readonly source: SourceText;
  /** Why its text could not be read. */
  readonly error?: Diagnostic;
}

export interface Change {
  /** One sentence, with no text from the user's files. */
  readonly summary: string;
  /** These name no person, and so can go into a pull request. */
  readonly details?: readonly Step[];
  /** These may. */
  readonly rows?: readonly Step[];
  /** What the platform cannot apply in place, or would now reject. */
  readonly breaking?: readonly string[];
  /** A shell command that makes the change on the platform. */
  readonly request?: string;
  /** Keys for `--format json`. */
  readonly json?: JsonObject;
}
