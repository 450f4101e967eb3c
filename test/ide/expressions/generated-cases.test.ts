// Breaks random filters in every small way, and counts the breaks that their generated cases catch.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { declareLike } from '../../../server/src/expression/builtins/likes/like';
import { likes } from '../../../server/src/expression/builtins/likes/table';
import { compile } from '../../../server/src/expression/evaluate/program';
import { parseExpression } from '../../../server/src/expression/syntax/parse';
import { isTruthy } from '../../../server/src/expression/truthiness';
import { runs } from '../../support/arbitraries';
import { project } from '../../support/project';

const filterCount = Number(process.env.FILTER_COUNT ?? 40);

const declared = { '>': 'greater', '<=': 'less_or_equal', ends: 'endswith', lower: 'lower' };
const functions = new Map(
  Object.entries(declared).map(([name, like]) => [name, declareLike(name, likes.get(like)!, '')]),
);
const settings = JSON.stringify({
  functions: Object.fromEntries(Object.entries(declared).map(([name, like]) => [name, { like }])),
  fields: { customer: { spent: 'integer' } },
});

const world = {
  can_email: [null, true, false],
  can_sms: [null, true, false],
  language: [null, 'fi', 'sv', 'en'],
  city: [null, 'Oulu', 'oulu', 'Turku'],
  email: [null, 'a@acme.fi', 'a@example.com'],
  spent: [null, 0, 50, 100, 101, 500, 900],
  birth_date: [null, '1985-01-01', '1990-03-01', '1990-06-24', '1990-09-01', '2001-01-01'],
  tags: [null, [], ['vip'], ['club-a'], ['club-old'], ['x'], ['vip', 'club-a'], ['club-old', 'x']],
};
const customers = fc.sample(
  fc.record(
    Object.fromEntries(Object.entries(world).map(([key, all]) => [key, fc.constantFrom(...all)])),
  ),
  { ...runs(1_500), unbiased: true },
);

const of = (name: string) => [`CUSTOMER.${name}`];
const isClub = ['startswith', ['T'], 'club-'];
const atom = fc.constantFrom(
  of('can_email'),
  of('can_sms'),
  of('spent'),
  ['equals', of('language'), 'fi'],
  ['equals', of('language'), 'sv'],
  ['contains', ['list', 'fi', 'sv'], of('language')],
  ['equals', ['lower', of('city')], 'oulu'],
  ['ends', of('email'), '@acme.fi'],
  ['equals', of('spent'), 100],
  ['>', of('spent'), 100],
  ['<=', of('spent'), 500],
  ['>', of('birth_date'), '1990-06-24'],
  ['startswith', of('birth_date'), '1990'],
  ['contains', of('tags'), 'vip'],
  ['any', ['for', 'T', of('tags'), isClub]],
  ['any', ['for', 'T', of('tags'), ['and', isClub, ['not', ['equals', ['T'], 'club-old']]]]],
);
const { junction } = fc.letrec((tie) => ({
  junction: fc
    .tuple(fc.constantFrom('and', 'or'), fc.array(tie('clause'), { minLength: 2, maxLength: 4 }))
    .map(([name, clauses]) => [name, ...clauses]),
  clause: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: atom },
    { weight: 4, arbitrary: tie('junction') },
    { weight: 2, arbitrary: fc.tuple(fc.constant('not'), tie('clause')) },
    fc.tuple(fc.constant('if'), atom, tie('clause'), tie('clause')),
    fc
      .tuple(tie('junction'), atom)
      .map(([value, rest]) => ['let', 'V', value, ['or', ['V'], rest]]),
  ),
}));

/** Each with one clause deleted or negated, one `and` or `or` swapped, or the branches of one `if`. */
function mistakesIn(node: unknown): unknown[] {
  if (!Array.isArray(node)) return [];
  const [name, ...args] = node;
  const inside = node.flatMap((part, at) => mistakesIn(part).map((each) => node.with(at, each)));
  const negated = args.map((clause, at) => node.with(at + 1, ['not', clause]));
  if (name === 'not') return [...inside, args[0]];
  if (name === 'if') return [...inside, ...negated, ['if', args[0], args[2], args[1]]];
  if (name !== 'and' && name !== 'or') return inside;
  const deleted = args.map((_, at) => node.toSpliced(at + 1, 1));
  return [...inside, ...negated, ...deleted, [name === 'and' ? 'or' : 'and', ...args]];
}

function matcher(tree: unknown) {
  const program = compile(parseExpression(JSON.stringify(tree), functions).root);
  return (CUSTOMER: object) => {
    const outcome = program({ CUSTOMER } as never);
    return !outcome.error && isTruthy(outcome.value);
  };
}

test('generated cases catch 99% of the mistakes that change who matches', async () => {
  const { rulelens, write } = project({ 'rulelens.json': settings });
  const count = { changed: 0, caught: 0, cases: 0 };
  for (const filter of fc.sample(junction, runs(filterCount))) {
    write('a.filter.json', JSON.stringify(filter));
    const { cases } = JSON.parse((await rulelens('cases', 'a.filter.json')).stdout);
    const original = matcher(filter);
    const expected = customers.map(original);
    for (const { input, expect: result } of cases) expect(original(input.CUSTOMER)).toBe(result);
    count.cases += cases.length;
    for (const mistake of mistakesIn(filter)) {
      const matches = matcher(mistake);
      if (customers.every((customer, at) => matches(customer) === expected[at])) continue;
      count.changed++;
      if (cases.some((each) => matches(each.input.CUSTOMER) !== each.expect)) count.caught++;
    }
  }
  if (process.env.FILTER_COUNT) console.log(count);
  expect(count.changed).toBeGreaterThan(10 * filterCount);
  expect(count.caught / count.changed).toBeGreaterThanOrEqual(0.99);
});
