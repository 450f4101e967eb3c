// A problem that is placed by its path in a JSON value. Rules that work on values, not on text,
// serve a file, a CSV row and a transform's result alike.
import { replacement, type Problem, type Rule, type Severity } from '../problem';
import type { Span } from '../span';
import type { JsonValue } from '../value';
import { propertyOf, type JsonNode } from './tree';
import { writeLine } from './write';

export type JsonPath = readonly (string | number)[];

export interface Finding {
  readonly rule: Rule;
  readonly path: JsonPath;
  readonly message: string;
  readonly severity?: Severity;
  /** It is about the last key of the path, not its value. */
  readonly isOnKey?: boolean;
  /** What should stand there instead. */
  readonly instead?: JsonValue;
}

export function isError({ severity, rule }: Finding): boolean {
  return (severity ?? rule.severity) === 'error';
}

export function placeFinding(
  { rule, path, message, severity, isOnKey, instead }: Finding,
  root: JsonNode,
): Problem {
  const exact = isOnKey
    ? propertyOf(nodeAtPath(root, path.slice(0, -1)), String(path.at(-1)))?.key
    : nodeAtPath(root, path);
  const json = instead === undefined ? undefined : writeLine(instead);
  const fixes =
    exact && json !== undefined ? [replacement(`Change to ${json}`, exact, json)] : undefined;
  return { rule, severity, message, fixes, span: reportSpan(exact ?? nearestNode(root, path)) };
}

export function nodeAtPath(root: JsonNode | undefined, path: JsonPath): JsonNode | undefined {
  return path.reduce(
    (node, step) =>
      node?.type === 'array' ? node.items[Number(step)] : propertyOf(node, String(step))?.value,
    root,
  );
}

/** Underlining all of a list or object would hide the problems inside it. */
export function reportSpan({ type, start, end }: JsonNode): Span {
  return { start, end: type === 'object' || type === 'array' ? start + 1 : end };
}

export function nearestNode(root: JsonNode, path: JsonPath): JsonNode {
  return nodeAtPath(root, path) ?? nearestNode(root, path.slice(0, -1));
}
