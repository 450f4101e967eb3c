import type { Hono } from 'hono';
import type { Accounts } from '../mock/accounts';
import type { JsonValue } from '../text/value';

export interface Failure {
  readonly status: number;
  readonly message: string;
  readonly details: readonly string[];
}

/** One platform's API. */
export interface Vendor {
  /** Its paths, including those that lead nowhere: their errors have its shape too. */
  readonly paths: RegExp;
  /** Those that take a data file, and so a larger body. */
  readonly uploads?: RegExp;
  addRoutes(app: Hono, accounts: Accounts): void;
  errorBody(failure: Failure, path: string): JsonValue;
}
