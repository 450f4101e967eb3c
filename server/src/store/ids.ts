export type Id = number | bigint;

/** Counting on from an id above this would soon run out of exact numbers. */
const highestCounted = 2 ** 52;

/** Gives out ids as a database does: counting up from the highest, and never the same one twice. */
export class IdSequence {
  readonly #reserved = new Set<Id>();
  #next: number;
  #lastOffer: { readonly pending: object; readonly id: number } | undefined;

  constructor(highest = 0) {
    this.#next = highest + 1;
  }

  get highest(): number {
    return this.#next - 1;
  }

  /** Keeps an id that a later row brings from being given to an earlier one. */
  reserve(id: Id): void {
    this.#reserved.add(id);
  }

  /** It stays free until it is marked as used. `pending` are taken by a write that may yet fail. */
  nextFree(pending?: ReadonlyMap<Id, unknown>): number {
    while (this.#reserved.has(this.#next)) this.#next++;
    let id = this.#next;
    // The same write asks again and again, and has taken each id that it was given.
    if (pending && this.#lastOffer?.pending === pending) id = Math.max(id, this.#lastOffer.id);
    while (pending?.has(id) || this.#reserved.has(id)) id++;
    this.#lastOffer = pending && { pending, id };
    return id;
  }

  markUsed(id: Id): void {
    if (typeof id === 'number' && id >= this.#next && id < highestCounted) this.#next = id + 1;
  }
}
