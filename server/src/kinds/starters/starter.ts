import type { StarterChoice } from '../../../../protocol/starters';
import { writeJson } from '../../text/json/write';
import type { JsonValue } from '../../text/value';

/** A new file of one kind that works at once. */
export interface Starter extends StarterChoice {
  content(name: string): string;
  /** What it needs to show a result. They are written only together, and never beside the user's own. */
  companions?(name: string): readonly Companion[];
  /** In place of `content`, where the companions are not written. */
  readonly alone?: string;
}

export interface Companion {
  readonly name: string;
  readonly text: string;
  /** Any file of this kind would mix with it. */
  readonly unlessKind?: string;
}

export function json(value: JsonValue): string {
  return `${writeJson(value)}\n`;
}

export const noRows = '[\n  \n]\n';
