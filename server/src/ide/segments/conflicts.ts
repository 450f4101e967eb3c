// Finds conditions on one field that no value can pass together. It tries one value from each
// class that the conditions can tell apart, with the real operators.
import { readIsoDate } from '../../data/scalars/iso-dates';
import { numberIn } from '../../data/scalars/numbers';
import type { Condition } from '../../model/segments/plan';
import { areEqual, type JsonValue } from '../../text/value';

type Test = Pick<Condition, 'operator' | 'operatorName' | 'values'>;

/** Past this many comparisons for a field, nothing is concluded. */
const maxComparisons = 200_000;
/** From the private use area, so that joining two texts with it makes no third. */
const separator = '\ue000';

/** A smallest set that cannot be passed, or none. The conditions are all on one field. */
export function conflictAmong(
  conditions: readonly Condition[],
  isSingleValued: boolean,
): Condition[] {
  const valueCount = conditions.reduce((sum, { values }) => sum + values.length, 0);
  if (conditions.length < 2 || conditions.length * valueCount ** 2 > maxComparisons) return [];
  const isImpossible = (tests: readonly Test[]): boolean =>
    hasOpposites(tests) ||
    (isSingleValued && [asNumbers(tests), asInstants(tests), asTexts(tests)].some(hasNoValue));
  if (!isImpossible(conditions)) return [];
  return conditions.reduceRight<Condition[]>(
    (needed, condition) => {
      const rest = needed.filter((other) => other !== condition);
      return isImpossible(rest) ? rest : needed;
    },
    [...conditions],
  );
}

/** These exclude each other even for a list. */
function hasOpposites(tests: readonly Test[]): boolean {
  return tests.some((a) =>
    tests.some(
      (b) => b.operatorName === `NOT_${a.operatorName}` && areEqual([...a.values], [...b.values]),
    ),
  );
}

/** Some of the tests, and values of which one passes them if any value does. */
interface Trial {
  readonly tests: readonly Test[];
  readonly candidates: readonly JsonValue[];
}

function hasNoValue({ tests, candidates }: Trial): boolean {
  return (
    tests.length > 0 &&
    !candidates.some((value) =>
      tests.every(({ operator, values }) => operator.holds(value, values)),
    )
  );
}

function asNumbers(all: readonly Test[]): Trial {
  const isPlain = (value: JsonValue): boolean =>
    typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER;
  const tests = all.filter(({ operator, values }) => !operator.isTextual && values.every(isPlain));
  const points = tests.flatMap(({ values }) => values.map(Number)).sort((a, b) => a - b);
  const above = points.map((point, index) => (point + (points[index + 1] ?? point + 2)) / 2);
  return { tests, candidates: [...points, ...above, (points[0] ?? 0) - 1] };
}

function asInstants(all: readonly Test[]): Trial {
  return asNumbers(
    all.map((test) => ({
      ...test,
      values: test.values.map((value) => readIsoDate(value)?.instant ?? null),
    })),
  );
}

function asTexts(all: readonly Test[]): Trial {
  // A date has many spellings, and texts are in another order than the numbers that they spell.
  const tests = all.filter(
    ({ operatorName, values }) =>
      /EQUALS$|IN$|CONTAINS$|_WITH$/.test(operatorName) &&
      values.every((value) => typeof value === 'string' && !readIsoDate(value)),
  );
  const textsOf = (...names: string[]): string[] =>
    tests.flatMap(({ operatorName, values }) =>
      names.includes(operatorName) ? values.filter((value) => typeof value === 'string') : [],
    );
  const allowed = textsOf('EQUALS', 'IN');
  if (allowed.length > 0) {
    return { tests, candidates: allowed.flatMap((text) => [text, numberIn(text) ?? text]) };
  }
  const longest = (name: string): string =>
    textsOf(name).reduce((a, b) => (b.length > a.length ? b : a), '');
  return {
    tests,
    candidates: [
      [longest('STARTS_WITH'), ...textsOf('CONTAINS'), longest('ENDS_WITH')].join(separator),
    ],
  };
}
