import { inMegabytes, limits } from '../../text/limits';
import type { Span } from '../../text/span';
import type { JsonObject, JsonValue } from '../../text/value';
import { formatCount } from '../../text/wording';
import type { Assumption } from '../assumptions';
import type { Run } from '../builtins/builtin';
import type { Expression } from '../syntax/tree';
import { Stop, type Failure } from './failure';

export type AssumptionListener = (rule: Assumption, node: Expression) => void;

/** For trying skipped branches, per evaluation: a runaway one must not slow every row. */
const trialSteps = 10_000;

/** The state of one compiled expression. It is reset for each row. */
export class Machine {
  variables: JsonObject = {};
  readonly slots: JsonValue[] = [];
  #stepsLeft = 0;
  #trialStepsLeft = 0;
  #isInTrial = false;
  readonly #stop = new Stop();

  constructor(private readonly listener: AssumptionListener | undefined) {}

  start(variables: JsonObject): void {
    this.variables = variables;
    this.#stepsLeft = limits.evaluationSteps;
    this.#trialStepsLeft = trialSteps;
  }

  get isListening(): boolean {
    return this.listener !== undefined;
  }

  assume(rule: Assumption, node: Expression): void {
    if (!this.#isInTrial) this.listener?.(rule, node);
  }

  spend(steps: number, span: Span): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft >= 0) return;
    this.fail(
      'limit',
      `Stopped at the limit of ${formatCount(limits.evaluationSteps)} steps for one evaluation.`,
      span,
    );
  }

  reserve(bytes: number, span: Span): void {
    if (bytes <= limits.resultBytes) return;
    this.fail('limit', `The result is past the limit of ${inMegabytes(limits.resultBytes)}.`, span);
  }

  fail(cause: Failure['cause'], message: string, { start, end }: Span): never {
    this.#stop.failure = { cause, message, span: { start, end } };
    throw this.#stop;
  }

  /** Tries code that was skipped, leaving no mark on the evaluation. */
  wouldFail(skipped: readonly Run[]): boolean {
    if (!this.listener || this.#isInTrial || skipped.length === 0 || this.#trialStepsLeft <= 0) {
      return false;
    }
    const stepsLeft = this.#stepsLeft;
    this.#stepsLeft = this.#trialStepsLeft - skipped.length;
    this.#isInTrial = true;
    try {
      for (const run of skipped) run();
      return false;
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      return error.failure.cause === 'wrong-type';
    } finally {
      this.#trialStepsLeft = this.#stepsLeft;
      this.#stepsLeft = stepsLeft;
      this.#isInTrial = false;
    }
  }
}
