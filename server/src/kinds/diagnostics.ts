import { configurationFor } from '../project/configuration';
import { limits } from '../text/limits';
import { severities, severityOf, type Problem, type Severity } from '../text/problem';
import { textRules } from '../text/rules';
import { spanAt } from '../text/span';
import { countOf, formatCount } from '../text/wording';
import type { KnownFile } from './open';

export interface Diagnostic extends Problem {
  readonly severity: Severity;
}

/** A file's problems as the user has configured them, in text order. */
export async function diagnose(file: KnownFile): Promise<Diagnostic[]> {
  const problems = file.fault ? [file.fault] : await file.kind.check(file);
  const { rules } = await configurationFor(file.reader, file.source.path);
  const diagnostics = problems.flatMap((problem) => {
    const severity = rules.get(problem.rule.code) ?? severityOf(problem);
    return severity === 'off' ? [] : { ...problem, severity };
  });

  // The gravest are kept, so that the limit can never hide the only error.
  const listed = diagnostics
    .toSorted((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity))
    .slice(0, limits.problemsPerFile)
    .sort((a, b) => a.span.start - b.span.start);
  const rest = diagnostics.reduce(
    (sum, { omitted = 0 }) => sum + omitted,
    diagnostics.length - listed.length,
  );
  if (rest === 0) return listed;
  const message = `${countOf(rest, 'more problem')} not listed: the limit is ${formatCount(limits.problemsPerFile)} for a file.`;
  return [
    ...listed,
    {
      rule: textRules.limit,
      severity: 'info',
      span: spanAt(listed.at(-1)?.span.end ?? 0),
      message,
    },
  ];
}
