// Groups rows that a clause cannot tell apart, because they agree on every field that it reads.
import { writeLine } from '../../text/json/write';
import {
  getOwn,
  isObject,
  isScalar,
  type JsonObject,
  type JsonScalar,
  type JsonValue,
} from '../../text/value';
import { forEachYielding, type Yielder } from '../../text/yielder';

/** Without `codes`, there are too many groups to be worth it, and each row is its own. */
export interface Groups {
  /** For each row, its group. */
  readonly codes?: Uint16Array;
  /** One row of each group. */
  readonly rows: readonly JsonObject[];
}

/** A variable, and the steps from it. */
export type FieldPath = readonly string[];

const maxGroups = 2 ** 16;

export function groupsByField(
  rows: readonly JsonObject[],
  path: FieldPath,
  yielder: Yielder,
): Promise<Groups> {
  // A text must not be taken for the list that it spells.
  const [scalars, others] = [new Map<JsonScalar, number>(), new Map<JsonScalar, number>()];
  return group(rows, yielder, (row, next) => {
    let value: JsonValue | undefined = row;
    let depth = 0;
    while (depth < path.length && isObject(value)) value = getOwn(value, path[depth++] ?? '');
    if (value === undefined) return codeIn(others, depth, next);
    if (depth === path.length && isScalar(value)) return codeIn(scalars, value, next);
    return codeIn(others, `${depth}${writeLine(value)}`, next);
  });
}

export async function groupsByBoth(
  rows: readonly JsonObject[],
  first: Groups,
  second: Groups,
  yielder: Yielder,
): Promise<Groups> {
  const [left, right] = [first.codes, second.codes];
  if (!left || !right) return { rows };
  const pairs = new Map<JsonScalar, number>();
  return group(rows, yielder, (_, next, index) =>
    codeIn(pairs, ((left[index] ?? 0) << 16) | (right[index] ?? 0), next),
  );
}

/** `codeOf` gives `next` for a row that starts a new group. */
async function group(
  rows: readonly JsonObject[],
  yielder: Yielder,
  codeOf: (row: JsonObject, next: number, index: number) => number,
): Promise<Groups> {
  const codes = new Uint16Array(rows.length);
  const firsts: JsonObject[] = [];
  await forEachYielding(rows, yielder, 'Grouping rows', (row, index) => {
    if (firsts.length > maxGroups) return;
    const code = codeOf(row, firsts.length, index);
    if (code === firsts.length) firsts.push(row);
    codes[index] = code;
  });
  return firsts.length > maxGroups ? { rows } : { codes, rows: firsts };
}

function codeIn(codes: Map<JsonScalar, number>, key: JsonScalar, next: number): number {
  const code = codes.get(key);
  if (code === undefined) codes.set(key, next);
  return code ?? next;
}
