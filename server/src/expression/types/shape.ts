import { whyUnreadable } from '../../text/unreadable';
import {
  isScalar,
  kindOf,
  type JsonObject,
  type JsonScalar,
  type JsonValue,
  type ValueKind,
} from '../../text/value';
import { forEachYielding, type Yielder } from '../../text/yielder';
import { neverType, type Field, type Type } from './type';

const maxValues = 1_000;
const maxFields = 5_000;
const maxValueLength = 200;

/** The type that covers all of `values`, with the values and fields that they have. */
export async function inferType(
  values: readonly JsonObject[],
  yielder: Yielder,
  origin: 'user' | 'invented' = 'user',
): Promise<Type> {
  const shape = new Shape();
  await forEachYielding(values, yielder, 'Finding fields and values', (value) => shape.add(value));
  return shape.toType(origin);
}

class Shape {
  readonly #kinds = new Set<ValueKind>();
  readonly #counts = new Map<JsonScalar, number>();
  readonly #fields = new Map<string, Shape>();
  #element: Shape | undefined;
  #hasMoreValues = false;
  #objectCount = 0;
  #presentCount = 0;

  add(value: JsonValue): void {
    this.#kinds.add(kindOf(value));
    if (value === null) return;
    this.#presentCount++;
    if (isScalar(value)) {
      this.#addScalar(value);
    } else if (Array.isArray(value)) {
      for (const element of value) (this.#element ??= new Shape()).add(element);
    } else {
      this.#objectCount++;
      // A cell that cannot be read is not text.
      for (const name in value) {
        this.#fieldShape(name)?.add(whyUnreadable(value, name) ? null : (value[name] ?? null));
      }
    }
  }

  toType(origin: 'user' | 'invented'): Type {
    const fields = new Map<string, Field>();
    for (const [name, shape] of this.#fields) {
      const presence = { count: shape.#presentCount, total: this.#objectCount };
      fields.set(name, { type: shape.toType(origin), origin: 'data', presence });
    }
    return {
      kinds: this.#kinds,
      isInferred: true,
      element: this.#kinds.has('list') ? (this.#element?.toType(origin) ?? neverType) : undefined,
      fields: this.#kinds.has('object') ? fields : undefined,
      seen: {
        counts: this.#counts,
        isComplete: !this.#hasMoreValues,
        isInvented: origin === 'invented',
      },
    };
  }

  #addScalar(value: JsonScalar): void {
    const count = this.#counts.get(value) ?? 0;
    const isTooLong = typeof value === 'string' && value.length > maxValueLength;
    if (isTooLong || (count === 0 && this.#counts.size >= maxValues)) this.#hasMoreValues = true;
    else this.#counts.set(value, count + 1);
  }

  #fieldShape(name: string): Shape | undefined {
    let shape = this.#fields.get(name);
    if (!shape && this.#fields.size < maxFields) this.#fields.set(name, (shape = new Shape()));
    return shape;
  }
}
