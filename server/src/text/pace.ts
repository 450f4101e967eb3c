/** Lets long work share the thread: `if (pace.isDue()) await pace.pause()` inside its loop. */
export interface Pace {
  isDue(): boolean;
  /** Lets waiting requests run. Throws if nobody needs the result any more. */
  pause(): Promise<void>;
}
