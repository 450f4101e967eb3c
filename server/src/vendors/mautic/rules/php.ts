import { isScalar, type JsonValue } from '../../../text/value';

/** PHP's `empty()`, with which Mautic decides whether a value was given. */
export function isEmpty(value: JsonValue | undefined): boolean {
  return !value || value === '0' || (!isScalar(value) && Object.keys(value).length === 0);
}

/** PHP writes a list with gaps in its indexes as an object. */
export function listWithGaps(items: readonly (JsonValue | undefined)[]): JsonValue {
  const given = [...items.entries()].flatMap(([index, item]) =>
    item === undefined ? [] : [[index, item] as const],
  );
  return given.every(([index], position) => index === position)
    ? given.map(([, item]) => item)
    : Object.fromEntries(given);
}
