// Why a mock account refuses a request. Each vendor's routes put it in that vendor's shape.
import { severityOf, type Diagnostic } from '../text/diagnostic';
import { isError, type PathDiagnostic } from '../text/json/path-diagnostic';
import type { SourceText } from '../text/source-text';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** Every cause, where there can be several. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

export function throwIfAny(messages: readonly string[], status = 400): void {
  const [first] = messages;
  if (first !== undefined) throw new HttpError(status, first, messages);
}

/** What the editor shows as an error, the vendor refuses. */
export function errorsIn(diagnostics: readonly PathDiagnostic[]): string[] {
  return diagnostics
    .filter(isError)
    .map(({ path, message }) =>
      path.length > 0 && !message.startsWith(path.join('.'))
        ? `${path.join('.')}: ${message}`
        : message,
    );
}

export function placedErrors(source: SourceText, diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics
    .filter((diagnostic) => severityOf(diagnostic) === 'error')
    .map((diagnostic) => placed(source, diagnostic));
}

export function placed(source: SourceText, { span, message }: Diagnostic): string {
  const { line, character } = source.positionAt(span.start);
  return `Line ${line + 1}, column ${character + 1}: ${message}`;
}

export function found<T>(value: T | undefined, message: string): T {
  if (value === undefined) throw new HttpError(404, message);
  return value;
}
