// A request's body, read and checked by the same code as a file is.
import type { ValidateFunction } from 'ajv';
import { checkAgainstSchema, type SchemaOptions } from '../kinds/settings/validate';
import { parseJson } from '../text/json/parse';
import { valueOf, type JsonDocument } from '../text/json/tree';
import { writeJson } from '../text/json/write';
import { textRules } from '../text/rules';
import { SourceText } from '../text/source-text';
import type { JsonValue } from '../text/value';
import { placedErrors, refuseFor } from './refusal';

export interface Body {
  /** Absent for a body that was put together here, where a line and column would mislead. */
  readonly source?: SourceText;
  readonly document: JsonDocument;
  readonly value: JsonValue;
}

/** Unlike a file, it may have no comments. */
export function bodyFrom(text: string): Body {
  const [source, document] = [new SourceText('request.json', text), parseJson(text)];
  const comments = document.comments.map((span) => ({
    rule: textRules.syntax,
    span,
    message: 'JSON has no comments.',
  }));
  refuseFor(placedErrors(source, [...document.problems, ...comments]));
  return { source, document, value: valueOf(document.root) };
}

export function bodyOfValue(value: JsonValue): Body {
  return { document: parseJson(writeJson(value)), value };
}

export function requireForm(
  { source, document }: Body,
  validate: ValidateFunction,
  options?: SchemaOptions,
): void {
  refuseFor(placedErrors(source, checkAgainstSchema(document, validate, options)));
}
