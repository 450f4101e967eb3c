import { writeLine } from '../text/json/write';
import type { JsonValue } from '../text/value';

/** Keeps a list while a client pages through it, so that only its first page costs a search. */
export class LastResult<T> {
  #last: { readonly key: string; readonly value: T } | undefined;

  /** `inputs` is all that the result depends on, including a version of the data. */
  get(inputs: JsonValue, compute: () => T): T {
    const key = writeLine(inputs);
    if (this.#last?.key !== key) this.#last = { key, value: compute() };
    return this.#last.value;
  }
}
