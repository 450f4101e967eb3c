import { parseJson } from '../../text/json/parse';
import {
  offsetInString,
  valueOf,
  type ArrayNode,
  type JsonNode,
  type StringNode,
} from '../../text/json/tree';
import { isScalar } from '../../text/value';
import { builtins } from '../builtins/table';
import {
  bodyIndex,
  childrenOf,
  subtreeOf,
  type Binding,
  type Call,
  type Expression,
  type Segment,
  type Syntax,
  type Variable,
} from './tree';

interface OpenBinding extends Binding {
  readonly references: Variable[];
}

interface Scope {
  readonly visible: readonly OpenBinding[];
  readonly all: OpenBinding[];
}

export function parseExpression(text: string): Syntax {
  const document = parseJson(text);
  const bindings: OpenBinding[] = [];
  const root = lower(document.root, { visible: [], all: bindings });
  const nodes = subtreeOf(root);
  const parents = new Map<Expression, Expression>();
  const indexes = new Map<Expression, number>();
  for (const node of nodes) {
    for (const [index, child] of childrenOf(node).entries()) {
      parents.set(child, node);
      indexes.set(child, index);
    }
  }
  const binders = nodes.filter(
    (node): node is Call => node.kind === 'call' && node.binding !== undefined,
  );
  return { document, root, nodes, parents, indexes, bindings, binders };
}

/** Splits a name at its dots. `.customer.tags` is the older spelling of `CUSTOMER.tags`. */
export function splitPath(head: StringNode): Pick<Variable, 'name' | 'steps' | 'isLegacy'> {
  const isLegacy = head.value.startsWith('.');
  const [first = '', ...rest] = head.value.slice(isLegacy ? 1 : 0).split('.');
  let index = first.length + (isLegacy ? 1 : 0);
  const name = {
    text: isLegacy ? first.toUpperCase() : first,
    start: head.content.start,
    end: offsetInString(head, index),
  };
  const steps = rest.map((text): Segment => {
    const start = offsetInString(head, index + 1);
    index += 1 + text.length;
    return { text, start, end: offsetInString(head, index) };
  });
  return { name, steps, isLegacy };
}

function lower(json: JsonNode, scope: Scope): Expression {
  switch (json.type) {
    case 'array':
      return lowerList(json, scope);
    case 'object': {
      const properties = json.properties.map(({ key, value }) => ({
        key,
        value: lower(value, scope),
      }));
      return { kind: 'object', json, properties };
    }
    case 'missing':
      return { kind: 'invalid', json, reason: 'missing', parts: [] };
    default: {
      const value = valueOf(json);
      return { kind: 'literal', json, value: isScalar(value) ? value : null };
    }
  }
}

function lowerList(json: ArrayNode, scope: Scope): Expression {
  const [head, ...rest] = json.items;
  if (head?.type !== 'string') {
    const parts = json.items.map((item) => lower(item, scope));
    return { kind: 'invalid', json, reason: head ? 'no-name' : 'empty', parts };
  }
  const { name, steps, isLegacy } = splitPath(head);
  const binding = scope.visible.findLast((candidate) => candidate.name === name.text);
  const isPlainName = !binding && !isLegacy && steps.length === 0;
  if (isPlainName && (rest.length > 0 || builtins.has(name.text))) {
    return lowerCall(json, head, scope);
  }

  // Given arguments, the name stays a variable of its own, so it still completes and renames.
  const own =
    rest.length === 0 ? json : { ...json, start: head.start, end: head.end, items: [head] };
  const variable: Variable = { kind: 'variable', json: own, head, name, steps, binding, isLegacy };
  binding?.references.push(variable);
  if (rest.length === 0) return variable;
  const parts = [variable, ...rest.map((item) => lower(item, scope))];
  return { kind: 'invalid', json, reason: 'variable-with-arguments', parts };
}

function lowerCall(json: ArrayNode, head: StringNode, scope: Scope): Call {
  const builtin = builtins.get(head.value);
  const items = json.items.slice(1);
  const [declaration] = items;
  if (!builtin?.boundType || declaration?.type !== 'string') {
    return { kind: 'call', json, head, builtin, args: items.map((item) => lower(item, scope)) };
  }
  const binding: OpenBinding = {
    name: declaration.value,
    declaration,
    references: [],
    slot: scope.all.length,
  };
  scope.all.push(binding);
  const bodyScope = { all: scope.all, visible: [...scope.visible, binding] };
  const args = items.map((item, index) => lower(item, index < bodyIndex ? scope : bodyScope));
  return { kind: 'call', json, head, builtin, args, binding };
}
