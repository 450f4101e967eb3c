import { limits } from './limits';
import type { Span, TextEdit } from './span';
import type { JsonValue } from './value';

export const severities = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof severities)[number];

/** One diagnostic code. `rules` in `rulelens.json` and the docs are built from these records. */
export interface Rule {
  readonly code: string;
  readonly severity: Severity;
  readonly summary: string;
  /** How an editor draws the text, besides the underline. */
  readonly style?: 'faded' | 'struck';
}

export interface Problem {
  readonly rule: Rule;
  readonly span: Span;
  readonly message: string;
  /** Replaces the rule's severity, for a finding that is more or less sure than usual. */
  readonly severity?: Severity;
  readonly fixes?: readonly Fix[];
  /** There is no result while it stands, so turning its rule off is not offered as a fix. */
  readonly isBlocking?: boolean;
  /** How many later problems of this rule were counted but not kept. */
  readonly omitted?: number;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** Safe to apply without looking, so "fix all" includes it. */
  readonly isSafe?: boolean;
  /** One reading among several, so an editor's "auto fix" must not pick it. */
  readonly isGuess?: boolean;
  /** A change to the project's `rulelens.json`. The index -1 appends to a list. */
  readonly setting?: { readonly path: readonly (string | number)[]; readonly value: JsonValue };
}

export function replacement(title: string, span: Span, text: string): Fix {
  return { title, edits: [{ span, text }] };
}

export function safeReplacement(title: string, span: Span, text: string): Fix {
  return { ...replacement(title, span, text), isSafe: true };
}

export function severityOf(problem: Problem): Severity {
  return problem.severity ?? problem.rule.severity;
}

/** Collects problems in bounded memory. The bound is per rule, as a rule may be switched off. */
export class ProblemList {
  readonly #byRule = new Map<Rule, { kept: Problem[]; omitted: number }>();

  add(problem: Problem): void {
    this.addLazily(problem.rule, () => problem);
  }

  /** For a problem that costs something to place: past the limit it is only counted. */
  addLazily(rule: Rule, describe: () => Omit<Problem, 'rule'>): void {
    const group = this.#byRule.get(rule) ?? { kept: [], omitted: 0 };
    this.#byRule.set(rule, group);
    if (group.kept.length < limits.problemsPerFile) group.kept.push({ rule, ...describe() });
    else group.omitted++;
  }

  toArray(): Problem[] {
    const problems = [...this.#byRule.values()].flatMap(({ kept, omitted }) =>
      kept.map((problem, index) => (index === 0 && omitted ? { ...problem, omitted } : problem)),
    );
    return problems.sort((a, b) => a.span.start - b.span.start);
  }
}
