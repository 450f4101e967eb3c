import { configurationFor } from '../../project/configuration';
import { severityOf, type Problem, type Severity } from '../../text/problem';
import type { File } from './file-kind';

export interface Diagnostic extends Problem {
  readonly severity: Severity;
}

/** The problems as `rules` in `rulelens.json` has them. */
export async function configured(
  { reader, source }: File,
  problems: readonly Problem[],
): Promise<Diagnostic[]> {
  const { rules } = await configurationFor(reader, source.path);
  return problems.flatMap((problem) => {
    const severity = rules.get(problem.rule.code) ?? severityOf(problem);
    return severity === 'off' ? [] : { ...problem, severity };
  });
}
