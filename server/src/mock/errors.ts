// Why a mock account refuses a request. Each vendor's routes put it in that vendor's shape.
import { isError, type Finding } from '../text/json/finding';
import { severityOf, type Problem } from '../text/problem';
import type { SourceText } from '../text/source-text';

export type RefusalStatus = 400 | 401 | 403 | 404 | 409 | 413 | 415 | 501;

export class ApiRefusal extends Error {
  constructor(
    readonly status: RefusalStatus,
    message: string,
    /** Every cause, where there can be several. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

export function refuseFor(messages: readonly string[], status: RefusalStatus = 400): void {
  const [first] = messages;
  if (first !== undefined) throw new ApiRefusal(status, first, messages);
}

/** What the editor shows as an error, the vendor refuses. */
export function errorsIn(findings: readonly Finding[]): string[] {
  return findings
    .filter(isError)
    .map(({ path, message }) =>
      path.length > 0 && !message.startsWith(path.join('.'))
        ? `${path.join('.')}: ${message}`
        : message,
    );
}

export function placedErrors(source: SourceText, problems: readonly Problem[]): string[] {
  return problems
    .filter((problem) => severityOf(problem) === 'error')
    .map(({ span, message }) => {
      const { line, character } = source.positionAt(span.start);
      return `Line ${line + 1}, column ${character + 1}: ${message}`;
    });
}

export function found<T>(value: T | undefined, message: string): T {
  if (value === undefined) throw new ApiRefusal(404, message);
  return value;
}
