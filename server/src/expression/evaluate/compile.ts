// Turns each node into a closure. No code is generated from users' text.
import { getOwn, isObject, setOwn, type JsonObject, type JsonValue } from '../../text/value';
import { quoted } from '../../text/wording';
import { parameterAt, type Parameter, type Run } from '../builtins/builtin';
import { malformation } from '../syntax/malformed';
import {
  isVariableStyle,
  type Call,
  type Expression,
  type ObjectLiteral,
  type Variable,
} from '../syntax/tree';
import { truthinessAssumption } from '../truthiness';
import { isIndex } from '../types/type';
import { Site } from './call-site';
import type { Machine } from './machine';

/** Wraps a node's closure. `slots` holds the current value of each binding. */
export type Probe = (node: Expression, run: Run, slots: readonly JsonValue[]) => Run;

interface Compiler {
  readonly machine: Machine;
  readonly probe?: Probe;
}

/** How the parent uses a node. */
type Use = Parameter['role'] | 'inside-keep-nulls';

export function compileNode(node: Expression, compiler: Compiler, use?: Use): Run {
  const { machine, probe } = compiler;
  const plain = compileByKind(node, compiler, use);
  const run = machine.isListening ? notingUse(node, plain, machine, use) : plain;
  return probe ? probe(node, run, machine.slots) : run;
}

function compileByKind(node: Expression, compiler: Compiler, use: Use): Run {
  const fault = malformation(node);
  if (fault) return () => compiler.machine.fail('malformed', fault.message, fault.span);
  switch (node.kind) {
    case 'literal':
      return () => node.value;
    case 'object':
      return compileObject(node, compiler, use);
    case 'variable':
      return compileVariable(node, compiler.machine);
    case 'call':
      return compileCall(node, compiler, use);
    case 'invalid':
      throw new Error('An invalid node always has a malformation.');
  }
}

function notingUse(node: Expression, run: Run, machine: Machine, use: Use): Run {
  if (use === 'keeps-nulls' && node.kind !== 'object') {
    return () => {
      machine.assume('keep-nulls-computed', node);
      return run();
    };
  }
  // A call that hands on an argument's value leaves the note to that argument.
  const handsOn =
    node.kind === 'call' && node.builtin?.parameters.some(({ role }) => role === 'result');
  if (use !== 'condition' || handsOn) return run;
  return () => {
    const value = run();
    const rule = truthinessAssumption(value);
    if (rule) machine.assume(rule, node);
    return value;
  };
}

function compileObject(node: ObjectLiteral, compiler: Compiler, use: Use): Run {
  const keepsNulls = use === 'keeps-nulls';
  const memberUse = keepsNulls || use === 'inside-keep-nulls' ? 'inside-keep-nulls' : undefined;
  // As in any JSON reader, the last of two equal keys is the only one.
  const members = [...new Map(node.properties.map(({ key, value }) => [key.value, value]))].map(
    ([key, value]) => ({ key, run: compileNode(value, compiler, memberUse) }),
  );
  return () => {
    const object: JsonObject = {};
    for (const { key, run } of members) {
      const value = run();
      if (value !== null || keepsNulls) setOwn(object, key, value);
      else if (use === 'inside-keep-nulls') compiler.machine.assume('keep-nulls-shallow', node);
    }
    return object;
  };
}

function compileVariable(node: Variable, machine: Machine): Run {
  const readStart = compileName(node, machine);
  const steps = node.steps.map(({ text }) => ({
    key: text,
    index: isIndex(text) ? Number(text) : undefined,
  }));
  return () => {
    let value = readStart();
    for (const { key, index } of steps) {
      if (isObject(value)) {
        value = getOwn(value, key) ?? null;
      } else if (Array.isArray(value) && index !== undefined) {
        machine.assume('numeric-step', node);
        value = value[index] ?? null;
      } else {
        machine.assume('step-through', node);
        return null;
      }
    }
    return value;
  };
}

function compileName({ name, steps, binding }: Variable, machine: Machine): Run {
  if (binding) return () => machine.slots[binding.slot] ?? null;
  const isVariable = steps.length > 0 || isVariableStyle(name.text);
  const cause = isVariable ? 'missing-variable' : 'no-local-value';
  const message = isVariable
    ? `The input has no variable ${quoted(name.text)}.`
    : cannotRun(name.text);
  return () => {
    const value = getOwn(machine.variables, name.text);
    return value === undefined ? machine.fail(cause, message, name) : value;
  };
}

function compileCall(call: Call, compiler: Compiler, use: Use): Run {
  const { machine } = compiler;
  const { builtin, head } = call;
  if (!builtin) return () => machine.fail('no-local-value', cannotRun(head.value), head);

  const args = call.args.map((argument, index) => {
    const role = parameterAt(builtin, index)?.role;
    const inherited = use === 'keeps-nulls' ? 'inside-keep-nulls' : use;
    return compileNode(argument, compiler, role === 'result' ? inherited : role);
  });
  return builtin.compile(args, new Site(machine, call, builtin, use === 'condition'));
}

function cannotRun(name: string): string {
  return `${quoted(name)} has no local value: Rulelens runs only the functions that Custobar documents.`;
}
