// Holds the proofs against brute force: every row of a small world, through the real evaluator.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { branchesOf, timesTaken } from '../../server/src/expression/evaluate/branches';
import { compile } from '../../server/src/expression/evaluate/program';
import { trace } from '../../server/src/expression/evaluate/trace';
import { compareFilters } from '../../server/src/expression/proofs/compare';
import { coverOf } from '../../server/src/expression/proofs/cover';
import { proofsOf } from '../../server/src/expression/proofs/prove';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { isTruthy } from '../../server/src/expression/truthiness';
import { rowType } from '../../server/src/model/datasets/declared-fields';
import { neverYield } from '../../server/src/text/yielder';
import { expression, runs, value } from '../support/arbitraries';

const declared = new Map([
  ['flag', 'boolean'],
  ['city', 'string'],
  ['points', 'integer'],
  ['tags', 'list'],
]);
const types = new Map([['C', rowType(new Map(), declared)]]);
const space = { types, samples: [], blank: { C: {} } };

const world = {
  flag: [null, true, false],
  city: [null, '', 'a', 'ab', 'b', 'ba', 'x'],
  points: [null, 0, 1, 7],
  tags: [null, [], ['a'], ['ab'], ['b', 'x'], ['a', 'b'], ['', 'ba'], [1], [null, 'abc']],
  other: [null, 0, 1, 'a', '1', true, [], ['a'], {}, { a: 1 }],
};

/** Every combination of values for the fields that the trees read. */
function rowsFor(...trees: unknown[]) {
  return Object.entries(world)
    .filter(([field]) => JSON.stringify(trees).includes(`C.${field}`))
    .reduce(
      (partial, [field, values]) =>
        partial.flatMap((row) => values.map((each) => ({ ...row, [field]: each }))),
      [{}],
    )
    .map((row) => ({ C: row }));
}

const text = fc.constantFrom('', 'a', 'ab', 'b');
const field = fc.constantFrom(...Object.keys(world)).map((name) => [`C.${name}`]);
const testsOf = (subject: fc.Arbitrary<unknown>) =>
  fc.oneof(
    subject,
    fc.tuple(
      fc.constant('equals'),
      subject,
      fc.oneof(text, fc.constantFrom(null, true, 0, 1, '1')),
    ),
    fc.tuple(fc.constantFrom('startswith', 'contains'), subject, text),
    fc.tuple(fc.constant('contains'), fc.constant(['list', 'a', 'b']), subject),
  );

function filters(atom: fc.Arbitrary<unknown>) {
  return fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      atom,
      {
        weight: 4,
        arbitrary: fc
          .tuple(
            fc.constantFrom('and', 'or'),
            fc.array(tie('filter'), { minLength: 2, maxLength: 3 }),
          )
          .map(([name, clauses]) => [name, ...clauses]),
      },
      fc.tuple(fc.constant('not'), tie('filter')),
      fc.tuple(fc.constant('if'), tie('filter'), tie('filter'), tie('filter')),
      fc
        .tuple(field, testsOf(fc.constant(['V'])), tie('filter'))
        .map(([bound, own, rest]) => ['let', 'V', bound, ['or', own, rest]]),
    ),
  })).filter;
}

const decidable = fc.oneof(
  { weight: 4, arbitrary: testsOf(field) },
  testsOf(fc.constant(['T'])).map((body) => ['any', ['for', 'T', ['C.tags'], body]]),
);
const unmodelled = fc.oneof(
  fc.tuple(fc.constantFrom('equals', 'contains', 'startswith'), field, field),
  testsOf(fc.constantFrom(['first', ['C.tags']], ['catenate', ['C.city'], 'b'], ['C.other.a'])),
);
const anyFilter = filters(fc.oneof({ weight: 3, arbitrary: decidable }, unmodelled));

const parse = (tree: unknown) => parseExpression(JSON.stringify(tree));

function matches(root: Parameters<typeof compile>[0], contexts: readonly object[]) {
  const program = compile(root);
  return contexts.map((context) => {
    const outcome = program(context as never);
    return !outcome.error && isTruthy(outcome.value);
  });
}

/** The text without these clauses. */
function without({ document: { text: source } }: ReturnType<typeof parse>, proofs) {
  const marked = proofs
    .map(({ node }) => node.json)
    .sort((a, b) => b.start - a.start)
    .reduce((rest, { start, end }) => `${rest.slice(0, start)}"gone"${rest.slice(end)}`, source);
  return parseExpression(marked.replaceAll(',"gone"', ''));
}

/** Few tests of few fields, so that clauses often overlap. */
const overlapping = filters(
  fc.constantFrom(
    ['C.flag'],
    ['C.points'],
    ['equals', ['C.points'], 1],
    ['equals', ['C.city'], 'a'],
    ['contains', ['list', 'a', 'b'], ['C.city']],
    ['contains', ['C.tags'], 'a'],
  ),
);

test.each([
  ['any filter', anyFilter],
  ['overlapping clauses', overlapping],
])('no row contradicts a proof about %s', async (_name, arbitrary) => {
  const seen = { never: 0, always: 0, redundant: 0 };
  await fc.assert(
    fc.asyncProperty(arbitrary, async (tree) => {
      const syntax = parse(tree);
      const contexts = rowsFor(tree);
      const results = ({ root }) => matches(root, contexts).join();
      const proofs = await proofsOf(syntax, types, neverYield);
      for (const { kind, node, cause } of proofs) {
        seen[kind]++;
        // Within a `let`, the node needs the name.
        if (syntax.bindings.length > 0 && node !== syntax.root) continue;
        if (kind !== 'redundant') expect(matches(node, contexts)).not.toContain(kind === 'never');
        if (cause.length === 0) continue;
        const [own, ...named] = [node, ...cause].map((each) => matches(each, contexts));
        const isAnd = (kind === 'redundant' ? node.parent : node).head.value === 'and';
        // Where all the named clauses let the `and` or `or` go on, a redundant clause does too.
        const goesOn = own.filter((_, row) => named.every((each) => each[row] === isAnd));
        expect(kind === 'redundant' ? goesOn.filter((is) => is !== isAnd) : goesOn).toEqual([]);
      }
      const redundant = proofs.filter(({ kind }) => kind === 'redundant');
      if (redundant.length === 0) return;
      const expected = results(syntax);
      for (const deleted of [redundant, ...redundant.map((proof) => [proof])]) {
        expect(results(without(syntax, deleted))).toBe(expected);
      }
    }),
    runs(300),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

const regionsOfRelation = {
  equivalent: { onlyFirst: false, onlySecond: false },
  narrower: { onlyFirst: false, onlySecond: true },
  wider: { onlyFirst: true, onlySecond: false },
  disjoint: { both: false, onlyFirst: true, onlySecond: true },
  overlapping: { both: true, onlyFirst: true, onlySecond: true },
  unknown: {},
};

test('each relation, empty region and example agrees with the rows', async () => {
  const seen = new Set<string>();
  const pairs = fc.oneof(fc.tuple(anyFilter, anyFilter), fc.tuple(overlapping, overlapping));
  await fc.assert(
    fc.asyncProperty(pairs, async (trees) => {
      const [first, second] = trees.map(parse);
      const { relation, empty, examples } = await compareFilters(first, second, space, neverYield);
      const regionsOf = (contexts: readonly object[]) => {
        const inSecond = matches(second.root, contexts);
        return matches(first.root, contexts).map((inFirst, index) => {
          if (inFirst) return inSecond[index] ? 'both' : 'onlyFirst';
          return inSecond[index] ? 'onlySecond' : 'neither';
        });
      };
      const inhabited = new Set<string>(regionsOf(rowsFor(trees)));
      for (const [region, example] of Object.entries(examples)) {
        if (!example) continue;
        expect(regionsOf([example])).toEqual([region]);
        inhabited.add(region);
      }
      for (const region of empty) expect(inhabited).not.toContain(region);
      for (const [region, hasRows] of Object.entries(regionsOfRelation[relation])) {
        expect(inhabited.has(region)).toBe(hasRows);
      }
      seen.add(relation);
    }),
    runs(200),
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(['equivalent', 'narrower', 'wider', 'disjoint', 'overlapping']),
  );
});

test.each([
  ['points', 0],
  ['city', ''],
  ['flag', false],
  ['tags', []],
])('a field %s that is %j is falsy without being missing', async (name, falsy) => {
  const [isFalsy, isMissing] = [
    parse(['not', [`C.${name}`]]),
    parse(['equals', [`C.${name}`], null]),
  ];
  expect(await compareFilters(isFalsy, isMissing, space, neverYield)).toMatchObject({
    relation: 'wider',
    examples: { onlyFirst: { C: { [name]: falsy } } },
  });
});

test('two filters of the decidable forms always get a relation', async () => {
  await fc.assert(
    fc.asyncProperty(filters(decidable), filters(decidable), async (first, second) => {
      const { relation } = await compareFilters(parse(first), parse(second), space, neverYield);
      expect(relation).not.toBe('unknown');
    }),
    runs(200),
  );
});

test('invented inputs take every branch that any row takes', async () => {
  await fc.assert(
    fc.asyncProperty(filters(decidable), async (tree) => {
      const syntax = parse(tree);
      const options = { use: 'condition' as const, existing: [], accepts: ({ error }) => !error };
      const { inputs, impossible } = await coverOf(syntax, space, options, neverYield);
      const taken = (contexts: readonly object[]) => {
        const traces = contexts
          .map((context) => trace(syntax, context as never))
          .filter(({ outcome }) => !outcome.error);
        return branchesOf(syntax).filter((branch) => traces.some((t) => timesTaken(branch, t) > 0));
      };
      const possible = taken(rowsFor(tree).filter((_, index) => index % 13 === 0));
      expect(taken(inputs)).toEqual(expect.arrayContaining(possible));
      for (const branch of impossible) expect(possible).not.toContainEqual(branch);
    }),
    runs(80),
  );
});

test('no value contradicts a proof about an arbitrary expression', async () => {
  const unknown = new Map(['SRC', 'X', 'Y'].map((name) => [name, rowType(new Map(), new Map())]));
  const object = fc.dictionary(fc.constantFrom('a', 'b', 'tags', '0'), value);
  const contexts = fc.sample(fc.record({ SRC: object, X: object, Y: object }), runs(60));
  await fc.assert(
    fc.asyncProperty(expression, async (tree) => {
      const syntax = parse(tree);
      const proofs = await proofsOf(syntax, unknown, neverYield);
      const whole = proofs.find(({ node }) => node === syntax.root);
      if (whole) expect(matches(syntax.root, contexts)).not.toContain(whole.kind === 'never');
    }),
    runs(1_500),
  );
});
