import type { Hono } from 'hono';
import type { JsonValue } from '../text/value';
import type { World } from './environment';
import type { Seed } from './seed';

export interface Failure {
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
  /** Those that take a data file, and so a larger body. */
  readonly uploads?: RegExp;
  /** The account takes over the seed's tables and writes to them, so they must have no other user. */
  createAccount(seed: Seed, world: World): Promise<Account>;
  /** Routes that the vendor does not have go under `/rulelens`. */
  addRoutes(app: Hono, account: Account): void;
  errorBody(failure: Failure, path: string): JsonValue;
}
