// Sends a queue through an outlet. It has no timer and no socket of its own.
import type { JsonObject } from '../../../text/value';
import { isDelivered, type Attempt, type Reply } from './log';
import type { Outlet } from './outlet';
import type { MessageQueue } from './queue';
import { requestFor, type HttpRequest } from './request';

/** In milliseconds since 1970. */
export interface Clock {
  now(): number;
  waitUntil(time: number): Promise<void>;
}

export type Transport = (request: HttpRequest) => Promise<Reply>;

/** Custobar names no delay. This is the one in its example log. */
const retrySeconds = 2;

export class Delivery {
  readonly attempts: Attempt[] = [];
  #lastDeliveredNumber = 0;
  #deliveredBatches = 0;

  constructor(
    private readonly outlet: Outlet,
    private readonly queue: MessageQueue,
    private readonly clock: Clock,
    private readonly transport: Transport,
  ) {}

  get isPending(): boolean {
    return this.outlet.enabled && this.#lastDeliveredNumber < this.queue.lastMessageNumber;
  }

  get counters(): { last_delivered_message_number: number; delivered_batch_count: number } {
    return {
      last_delivered_message_number: this.#lastDeliveredNumber,
      delivered_batch_count: this.#deliveredBatches,
    };
  }

  /** Waits for its turn, and makes one request. Calls must not overlap. */
  async attemptNext(): Promise<void> {
    if (!this.isPending) return;
    const { outlet, clock } = this;
    const previous = this.attempts.at(-1);
    if (previous) await clock.waitUntil(this.#turnAfter(previous));

    // A retry is the same batch, even if more messages have come since.
    const failed = previous && !isDelivered(previous.reply) ? previous : undefined;
    const limit = failed?.batchSize ?? (outlet.isBatched ? outlet.maxBatchSize : 1);
    const { messages } = this.queue.retrieve({ after: this.#lastDeliveredNumber, limit });
    const startedAt = clock.now();
    const reply = await this.transport(requestFor(outlet, messages));
    this.attempts.push({
      number: this.attempts.length + 1,
      startedAt,
      milliseconds: clock.now() - startedAt,
      batchNumber: this.#deliveredBatches + 1,
      batchSize: messages.length,
      firstMessageNumber: this.#lastDeliveredNumber + 1,
      reply,
    });
    if (!isDelivered(reply)) return;
    this.#lastDeliveredNumber += messages.length;
    this.#deliveredBatches++;
  }

  /** Attempts keep no request, since a long queue would be held twice. */
  batchOf({ firstMessageNumber, batchSize }: Attempt): JsonObject[] {
    return this.queue.retrieve({ after: firstMessageNumber - 1, limit: batchSize }).messages;
  }

  #turnAfter({ startedAt, milliseconds, reply }: Attempt): number {
    const throttled = startedAt + this.outlet.intervalSeconds * 1000;
    return isDelivered(reply)
      ? throttled
      : Math.max(throttled, startedAt + milliseconds + retrySeconds * 1000);
  }
}
