// Completions for one key or value in plain JSON.
import { nodeAtPath } from '../../text/json/finding';
import type { Spot } from '../../text/json/spot';
import { keysOf, type JsonNode } from '../../text/json/tree';
import { writeBrief, writeLine } from '../../text/json/write';
import type { JsonValue } from '../../text/value';
import type { Completion } from '../api/features';

export interface Choice {
  readonly value: JsonValue;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** More words that find it, such as the name behind an id. */
  readonly keywords?: string;
}

export function completeAt(
  spot: Spot,
  text: string,
  kind: Completion['kind'],
  choices: readonly Choice[],
): Completion[] {
  const quote = text[spot.span.start] === '"' && spot.token ? '"' : '';
  const needsColon = spot.isKey && !/^\s*:/.test(text.slice(spot.span.end, spot.span.end + 20));
  return choices.map(({ value, detail, documentation, keywords }) => {
    const label = typeof value === 'string' ? value : writeBrief(value, 80);
    return {
      label,
      kind,
      detail,
      documentation,
      edit: { span: spot.span, text: writeLine(value) + (needsColon ? ': ' : '') },
      filterText: `${quote}${label}${keywords === undefined ? '' : ` ${keywords}`}${quote}`,
    };
  });
}

/** Those that the object at the cursor does not have yet. `spot` was found in `root`. */
export function missingKeys(root: JsonNode, spot: Spot, keys: readonly Choice[]): Choice[] {
  const present = keysOf(nodeAtPath(root, spot.path)).filter((key) => key !== spot.token);
  return keys.filter(({ value }) => !present.some((key) => key.value === value));
}
