import type { Host } from './host';

/**
 * A value that the engine supplies once, such as the list of vendors. A lower layer declares what
 * it needs this way, and so does not import the layer that has it.
 */
export class Service<T extends object> {
  readonly #values = new WeakMap<Host, T>();

  provide(host: Host, value: T): void {
    this.#values.set(host, value);
  }

  in({ host }: { readonly host: Host }): T {
    const value = this.#values.get(host);
    if (!value) throw new Error('The engine has not provided a service.');
    return value;
  }
}
