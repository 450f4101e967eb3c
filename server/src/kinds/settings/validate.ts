// Puts ajv's findings in plain words, on the key or value concerned.
import type { ErrorObject, ValidateFunction } from 'ajv';
import { duplicateKeys } from '../../text/json/duplicate-keys';
import {
  propertyOf,
  valueOf,
  type JsonDocument,
  type JsonNode,
  type StringNode,
} from '../../text/json/tree';
import { replacement, type Fix, type Problem, type Rule } from '../../text/problem';
import { nearestName } from '../../text/spelling';
import { listOf, quoted, withArticle } from '../../text/wording';

export const schemaRules = {
  schema: {
    code: 'schema',
    severity: 'error',
    summary:
      'A value in `rulelens.json` or a cases file has the wrong form, or a required key is missing.',
  },
  unknownKey: {
    code: 'unknown-key',
    severity: 'warning',
    summary: 'A key that nothing reads: a misspelt setting, diagnostic code or file kind.',
  },
} as const satisfies Record<string, Rule>;

/** Syntax first; the schema speaks only once the text is JSON. */
export function checkAgainstSchema(document: JsonDocument, validate: ValidateFunction): Problem[] {
  if (document.problems.length > 0) return [...document.problems];
  validate(valueOf(document.root));
  const findings = (validate.errors ?? []).flatMap(
    (error) => describe(error, nodeAt(document.root, error.instancePath)) ?? [],
  );
  return [...duplicateKeys(document.root), ...findings];
}

export function unknownKey(key: StringNode, known: readonly string[], noun = 'key'): Problem {
  const nearest = nearestName(key.value, known) ?? known.find((name) => key.value.startsWith(name));
  const advice = nearest
    ? `Did you mean ${quoted(nearest)}?`
    : `Use ${listOf(known.map(quoted), 'or')}.`;
  const message = `Unknown ${noun} ${quoted(key.value)}. ${advice}`;
  return { rule: schemaRules.unknownKey, span: key, message, fixes: changeTo(key, nearest) };
}

function describe(
  error: ErrorObject<string, Record<string, unknown>>,
  node: JsonNode,
): Problem | undefined {
  const { keyword, params, parentSchema } = error;
  const problem = (message: string): Problem => {
    const isContainer = node.type === 'object' || node.type === 'array';
    return {
      rule: schemaRules.schema,
      span: isContainer ? { start: node.start, end: node.start + 1 } : node,
      message,
    };
  };
  switch (keyword) {
    case 'additionalProperties': {
      const key = propertyOf(node, String(params.additionalProperty))?.key;
      const properties: unknown = parentSchema?.properties;
      const known = Object.keys(properties ?? {}).filter((name) => name !== '$schema');
      return key && unknownKey(key, known);
    }
    case 'required':
      return problem(`This needs the key ${quoted(String(params.missingProperty))}.`);
    case 'type':
      return problem(`Expected ${withArticle(String(params.type).replace('array', 'list'))} here.`);
    case 'enum': {
      const allowed = Array.isArray(params.allowedValues) ? params.allowedValues.map(String) : [];
      const nearest = node.type === 'string' ? nearestValue(node.value, allowed) : undefined;
      return {
        ...problem(`Expected ${listOf(allowed.map(quoted), 'or')}.`),
        fixes: changeTo(node, nearest),
      };
    }
    case 'minLength':
      return problem('This cannot be empty.');
    case 'minimum':
      return problem(`Expected ${String(params.limit)} or more.`);
    default:
      return problem(`This ${error.message ?? 'is not allowed here'}.`);
  }
}

/** Also finds `warning` for `warn`, and `boolean` for `bool`. */
function nearestValue(value: string, allowed: readonly string[]): string | undefined {
  return (
    nearestName(value, allowed) ??
    allowed.find((name) => value.length >= 3 && name.startsWith(value))
  );
}

function changeTo(node: JsonNode, name: string | undefined): Fix[] {
  return name === undefined
    ? []
    : [replacement(`Change to ${quoted(name)}`, node, JSON.stringify(name))];
}

function nodeAt(root: JsonNode, pointer: string): JsonNode {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce(
      (node, step) =>
        (node.type === 'array' ? node.items[Number(step)] : propertyOf(node, step)?.value) ?? node,
      root,
    );
}
