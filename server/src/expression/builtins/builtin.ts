import type { JsonObject, JsonValue, ValueKind } from '../../text/value';
import type { Assumption } from '../assumptions';
import type { Type } from '../types/type';

/** What the checker, completion and signature help know of any function, built in or declared. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Markdown. */
  readonly doc: string;
  readonly returns: string;
  /** The function compares two numbers or two strings by size. */
  readonly isOrdering?: true;
  /** `firstText` is the first argument, if that is written as a string. */
  resultType(args: readonly Type[], firstText?: string): Type;
}

/** One record feeds the checker, evaluator, explanations, completion, hover and the reference. */
export interface Builtin extends Signature {
  /** Absent for a function that the user has declared. */
  readonly example?: { readonly expression: string; readonly result: string };
  readonly assumes: readonly Assumption[];
  /** What people who know other languages try first. */
  readonly mistakenNames?: readonly string[];
  /** The type of the name that it binds, from the type of its second argument. */
  boundType?(value: Type): Type;
  /** The type that the argument at `index` is compared with, where it is compared. */
  comparedWith?(index: number, first: Type, second: Type): Type | undefined;
  /** The outcome in words, from the arguments' notation and values. */
  explain?(args: readonly Operand[], holds: boolean): string | undefined;
  /** The caller has checked the number of arguments. */
  compile(args: readonly Run[], site: CallSite): Run;
}

export interface Parameter {
  readonly name: string;
  readonly kinds: readonly ValueKind[];
  /**
   * `condition`: only its truthiness matters. `result`: its value is the call's.
   * `name`: a new name, written in place. `keeps-nulls`: an object written there keeps its nulls.
   */
  readonly role?: 'condition' | 'result' | 'name' | 'keeps-nulls';
  readonly count?: 'optional' | 'repeated';
  /** It may not run, depending on the arguments before it. */
  readonly isLazy?: boolean;
  /** Usually written as a string, so a snippet leaves quotes for it rather than brackets. */
  readonly isUsuallyText?: boolean;
}

export type Run = () => JsonValue;

/** What a built-in may ask of the evaluator, at one call in the text. */
export interface CallSite {
  /** Whether only the truthiness of this call's result matters. */
  readonly isCondition: boolean;
  /** The number of nodes in the last argument, which is what one more run of it costs. */
  readonly bodySize: number;
  /** Whether assumptions are being recorded. If not, the work of finding them can be skipped. */
  readonly notesAssumptions: boolean;
  /** The argument's value, if it is written in place and so the same for every row. */
  constantAt(index: number): JsonValue | undefined;
  /** Sets the name that this call binds. */
  bind(value: JsonValue): void;
  /** Fails on a cell that cannot be read. */
  read(owner: JsonObject, key: string): JsonValue | undefined;
  assume(rule: Assumption): void;
  /** Notes `rule` if one of `skipped` would have failed, had it run. */
  assumeIfAnyFails(skipped: readonly Run[], rule: Assumption): void;
  spend(steps: number): void;
  /** Ends the evaluation, because the argument at `index` gave a value that cannot be used. */
  reject(index: number, value: JsonValue, expected?: string): never;
  /** Ends the evaluation if a string of this length is past the limit for a result. */
  reserve(length: number): void;
}

export interface Operand {
  readonly notation: string;
  readonly value: JsonValue;
  readonly brief: string;
  readonly isLiteral: boolean;
}

export function parameterAt({ parameters }: Signature, index: number): Parameter | undefined {
  const last = parameters[parameters.length - 1];
  return parameters[index] ?? (last?.count === 'repeated' ? last : undefined);
}

export function argumentRange({ parameters }: Signature): { min: number; max: number } {
  // Only the last parameter can have a count.
  const count = parameters[parameters.length - 1]?.count;
  return {
    min: count ? parameters.length - 1 : parameters.length,
    max: count === 'repeated' ? Infinity : parameters.length,
  };
}

export function parameterLabel({ name, count }: Parameter): string {
  return count ? name + { repeated: '…', optional: '?' }[count] : name;
}

/** `["if", condition, then, else?]` */
export function signatureLabel({ name, parameters }: Signature): string {
  return `[${[JSON.stringify(name), ...parameters.map(parameterLabel)].join(', ')}]`;
}

/** Stands in for an optional argument that was left out. */
export const returnNull: Run = () => null;
