// What a file shows of the definition that would fit it. Each vendor writes this in its own form.
import type { JsonObject } from '../../text/value';

export interface InferredTable {
  readonly name: string;
  readonly fields: readonly InferredField[];
  /** The names of the fields that tell its rows apart. Empty if none do. */
  readonly key: readonly string[];
}

export interface InferredField {
  /** In lower case ASCII, with underscores. */
  readonly name: string;
  readonly header: string;
  readonly type:
    | 'boolean'
    | 'integer'
    | 'decimal'
    | 'date'
    | 'datetime'
    | 'email'
    | 'url'
    | 'text'
    | 'longtext'
    | 'list'
    | 'object';
  readonly isRequired: boolean;
  /** For text with a few values that repeat. */
  readonly options?: readonly string[];
  /** For dates that are not in ISO 8601, such as `dd/mm/yyyy`. */
  readonly datePattern?: string;
  /** What its values name, if that is a contact or a product. */
  readonly refersTo?: 'email' | 'contactId' | 'customerId' | 'productId';
}

export interface InferredDefinition {
  readonly body: JsonObject;
  /** The fields whose names it had to change, by their names in the table. */
  readonly renamed?: ReadonlyMap<string, string>;
  /** What the user must still decide. */
  readonly notes: readonly string[];
}
