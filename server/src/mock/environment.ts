import type { Clock, Transport } from './transport';

/** What the mock accounts can do beyond their own memory. */
export interface MockEnvironment {
  readonly clock: Clock;
  readonly transport: Transport;
  /** Nothing is sent before this settles. */
  readonly ready: Promise<void>;
  /** Nothing is sent after this is aborted. */
  readonly signal: AbortSignal;
}
