import { writeBrief } from '../../text/json/write';
import { kindOf, type JsonValue } from '../../text/value';
import type { Assumption } from '../assumptions';
import { parameterAt, type Builtin, type CallSite, type Run } from '../builtins/builtin';
import { subtreeOf, type Call } from '../syntax/tree';
import { describeKinds } from '../types/describe';
import type { Machine } from './machine';

export class Site implements CallSite {
  readonly bodySize: number;

  constructor(
    private readonly machine: Machine,
    private readonly call: Call,
    private readonly builtin: Builtin,
    readonly isCondition: boolean,
  ) {
    const body = call.binding && call.args.at(-1);
    this.bodySize = body ? subtreeOf(body).length : 0;
  }

  get hasOnlyLiterals(): boolean {
    return this.call.args.every(({ kind }) => kind === 'literal');
  }

  bind(value: JsonValue): void {
    if (this.call.binding) this.machine.slots[this.call.binding.slot] = value;
  }

  assume(rule: Assumption): void {
    this.machine.assume(rule, this.call);
  }

  assumeIfAnyFails(skipped: readonly Run[], rule: Assumption): void {
    if (this.machine.wouldFail(skipped)) this.assume(rule);
  }

  spend(steps: number): void {
    this.machine.spend(steps, this.call.head);
  }

  reserve(length: number): void {
    this.machine.reserve(length, this.call.head);
  }

  reject(index: number, value: JsonValue, expected?: string): never {
    const needed = expected ?? describeKinds(parameterAt(this.builtin, index)?.kinds ?? []);
    const found =
      value === null ? 'null' : `${describeKinds([kindOf(value)])}: ${writeBrief(value, 40)}`;
    const message = `"${this.builtin.name}" needs ${needed} here, but got ${found}.`;
    return this.machine.fail('wrong-type', message, (this.call.args[index] ?? this.call).json);
  }
}
