import type { JsonValue } from '../../text/value';

/** A key or value that a place in JSON can have. */
export interface Choice {
  readonly value: JsonValue;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** More words that find it, such as the name behind an id. */
  readonly keywords?: string;
}
