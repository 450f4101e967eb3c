import { limits } from '../text/limits';
import { severities } from '../text/problem';
import { textRules } from '../text/rules';
import { spanAt } from '../text/span';
import { countOf, formatCount } from '../text/wording';
import type { KnownFile } from './open';
import { configured, type Diagnostic } from './severity';

/** A file's problems as the user has configured them, in text order. */
export async function diagnose(file: KnownFile): Promise<Diagnostic[]> {
  const problems = file.fault ? [file.fault] : await file.kind.check(file);
  const diagnostics = await configured(file, problems);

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
