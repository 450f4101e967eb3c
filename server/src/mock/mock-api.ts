import type { Hono } from 'hono';
import type { JsonValue } from '../text/value';
import type { MockEnvironment } from './environment';
import type { Seed } from './seed';

export interface ErrorDetails {
  readonly status: number;
  readonly message: string;
  readonly details: readonly string[];
}

/** One vendor's mock: an account that starts from the project's files, and the routes to it. */
export interface MockApi<Account = unknown> {
  /** The kinds of file that it starts from. Their errors are reported at the start. */
  readonly fileKinds: readonly string[];
  /** Its paths, including those that lead nowhere: their errors have its shape too. */
  readonly paths: RegExp;
  /** The routes that take a data file, and so a larger body. */
  readonly uploads?: RegExp;
  /** The rate limit that the vendor documents. It applies with `--quota`. */
  readonly quota?: { readonly requests: number; readonly seconds: number };
  /** The account takes over the seed's tables and writes to them, so they must have no other user. */
  createAccount(seed: Seed, environment: MockEnvironment): Promise<Account>;
  /** Routes that the vendor does not have go under `/rulelens`. */
  addRoutes(app: Hono, account: Account): void;
  errorBody(error: ErrorDetails, path: string): JsonValue;
}
