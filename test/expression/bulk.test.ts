// Holds the bit sets equal to running the evaluator on each row.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitSet } from '../../server/src/expression/bulk/bit-set';
import { runFilter } from '../../server/src/expression/bulk/filter';
import { tableOfObjects } from '../../server/src/data/table/data-table';
import { RowIndex } from '../../server/src/expression/bulk/row-index';
import { compile } from '../../server/src/expression/evaluate/program';
import { clauseEffects } from '../../server/src/expression/explain/clauses';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { bindersAround } from '../../server/src/expression/syntax/tree';
import { isTruthy } from '../../server/src/expression/truthiness';
import { neverYield } from '../../server/src/text/yielder';
import { expression, runs, value } from '../support/arbitraries';

const lookalikes = [
  null,
  0,
  1,
  '1',
  2,
  '2',
  'a',
  'gold',
  '',
  '["a"]',
  ['a'],
  [],
  ['gold', 1],
  true,
  { a: 'a' },
  '2"a"',
];
const field = fc.oneof(fc.constantFrom(...lookalikes), value);
const source = fc.oneof(
  { weight: 9, arbitrary: fc.record({ a: field, b: field, tags: field }, { requiredKeys: [] }) },
  fc.constant(null),
);
// `id` is different in each row, and no row has the variable `X`.
const rows = fc
  .sample(fc.record({ SRC: source }), runs(150))
  .map((row, index) => ({ ...row, Y: { id: `c${index}` } })) as never[];

const path = fc
  .constantFrom('SRC.a', 'SRC.b', 'SRC.tags', 'SRC.a.a', 'SRC.tags.0', 'Y.id', 'X')
  .map((name) => [name]);
const operand = fc.oneof(path, fc.constantFrom('a', 'gold', 'c1', 1, '1', null));
const comparison = fc.tuple(fc.constantFrom('equals', 'contains', 'startswith'), path, operand);
const constants = fc.oneof(
  ...[
    ['a', 'gold', 'c1', 'c7', '1', '', 'b'],
    [0, 1, 2, 3, 1.5],
    [true, false],
    [null],
    ['a', 'gold', 'a', 'b', 'c', 'd', 'e', 1],
  ].map((choices) =>
    fc.array(fc.constantFrom<unknown>(...choices), { minLength: 7, maxLength: 11 }),
  ),
);
/** Enough comparisons of one path to be run as one search, or nearly enough. */
const comparisons = fc
  .tuple(path, constants, fc.boolean(), fc.boolean())
  .map(([path, constants, isSwapped, isNegated]) =>
    constants
      .map((constant) => (isSwapped ? ['equals', constant, path] : ['equals', path, constant]))
      .map((clause) => (isNegated ? ['not', clause] : clause)),
  );
const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.oneof(path, { weight: 6, arbitrary: comparison }, expression),
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom('and', 'or'), fc.array(tie('filter'), { maxLength: 4 }))
        .map(([name, clauses]) => [name, ...clauses]),
    },
    fc
      .tuple(fc.constantFrom('and', 'or'), comparison, comparisons, comparison)
      .map(([name, before, alike, after]) => [name, before, ...alike, after]),
    fc.tuple(fc.constant('not'), tie('filter')),
    fc.tuple(fc.constant('if'), tie('filter'), tie('filter')),
    fc.tuple(fc.constant('let'), fc.constant('X'), path, tie('filter')),
  ),
}));

/** Each variable of the contexts is an object or null, as a row of a table is. */
function indexOf(contexts: Record<string, object | null>[]) {
  const tableOf = (name: string) => ({
    table: tableOfObjects(contexts.map((context) => context[name] ?? {}) as never[]),
    rowOf: Int32Array.from(contexts, (context, row) => (context[name] ? row : -1)),
  });
  const variables = new Map(Object.keys(contexts[0]).map((name) => [name, tableOf(name)]));
  return RowIndex.of({ length: contexts.length, variables });
}

function verdictsOf(program: ReturnType<typeof compile>, contexts = rows) {
  return contexts.map((row) => {
    const outcome = program(row);
    return outcome.error?.cause ?? isTruthy(outcome.value);
  });
}

// One index serves every filter, as it does while a file is edited.
const index = indexOf(rows);

test('each row has the same verdict, and each assumed rule the same count', async () => {
  const seen = new Set<unknown>();
  await fc.assert(
    fc.asyncProperty(filter, async (tree) => {
      const syntax = parseExpression(JSON.stringify(tree));
      const uses = new Map<string, Set<unknown>>();
      let current: unknown;
      const program = compile(syntax.root, {
        use: 'condition',
        onAssumption: (rule, { id }) =>
          uses.set(`${id} ${rule}`, (uses.get(`${id} ${rule}`) ?? new Set()).add(current)),
      });
      const expected = verdictsOf((row) => program((current = row)));
      const { answers, assumptions } = await runFilter(syntax, index, neverYield);
      const causeOf = (row: number) => [...answers.failures].find(([, set]) => set.has(row))?.[0];
      expect(rows.map((_, row) => causeOf(row) ?? answers.yes.has(row))).toEqual(expected);
      expect(
        new Map(assumptions.map(({ node, rule, rowCount }) => [`${node.id} ${rule}`, rowCount])),
      ).toEqual(new Map([...uses].map(([key, set]) => [key, set.size])));
      for (const each of [...expected, ...assumptions.map(({ rule }) => rule)]) seen.add(each);
    }),
    runs(1_000),
  );
  expect([...seen]).toEqual(
    expect.arrayContaining([
      true,
      false,
      'wrong-type',
      'missing-variable',
      'no-local-value',
      'logic-stops-early',
    ]),
  );
});

test("a clause's counts are those of running it alone, and the filter without it", async () => {
  const matchesOf = (program: ReturnType<typeof compile>) => {
    const verdicts = verdictsOf(program);
    const isKnown = verdicts.every(
      (verdict) => typeof verdict === 'boolean' || verdict === 'wrong-type',
    );
    return isKnown ? verdicts.map((verdict) => verdict === true) : undefined;
  };
  const count = (some: boolean[], except: boolean[] = []) =>
    some.filter((holds, row) => holds && !except[row]).length;
  let countedCount = 0;
  await fc.assert(
    fc.asyncProperty(filter, async (tree) => {
      const syntax = parseExpression(JSON.stringify(tree));
      const matches = matchesOf(compile(syntax.root));
      for (const { node, junction, passes, alone } of await clauseEffects(
        syntax,
        index,
        neverYield,
      )) {
        const neutral = () => junction.head.value === 'and';
        const without = matchesOf(
          compile(syntax.root, { probe: (each, run) => (each === node ? neutral : run) }),
        );
        expect(alone).toEqual(
          matches &&
            without && { removes: count(without, matches), admits: count(matches, without) },
        );
        const own = matchesOf(compile(node));
        if (bindersAround(node).length === 0) expect(passes).toBe(own && count(own));
        if (alone?.removes) countedCount++;
      }
    }),
    runs(500),
  );
  expect(countedCount).toBeGreaterThan(50);
});

test('comparisons that the clause table has run together keep the answers of each', async () => {
  const summaryOf = async (clause: unknown, index: RowIndex) => {
    const run = await runFilter(parseExpression(JSON.stringify(clause)), index, neverYield);
    const counts = run.assumptions.map(({ rule, rowCount }) => [rule, rowCount]);
    return [[...run.answers.yes], [...run.answers.failed], counts];
  };
  await fc.assert(
    fc.asyncProperty(comparisons, async (clauses) => {
      const [together, apart] = [indexOf(rows), indexOf(rows)];
      const filter = [clauses[0][0] === 'not' ? 'and' : 'or', ...clauses];
      await clauseEffects(parseExpression(JSON.stringify(filter)), together, neverYield);
      for (const clause of clauses) {
        expect(await summaryOf(clause, together)).toEqual(await summaryOf(clause, apart));
      }
    }),
    runs(100),
  );
});

test('a field with too many values to group is run for each row', async () => {
  const many = Array.from({ length: 70_000 }, (_, id) => ({
    C: { id: id % 1_000 ? `c${id}` : id, odd: id % 2 === 1 },
  }));
  const syntax = parseExpression(
    '["or", ["startswith", ["C.id"], "c69"], ["equals", ["C.odd"], ["equals", ["C.id"], "c7"]]]',
  );
  const { answers } = await runFilter(syntax, indexOf(many), neverYield);
  const expected = verdictsOf(compile(syntax.root), many as never[]);
  expect(
    many.map((_, row) => (answers.failed.has(row) ? 'wrong-type' : answers.yes.has(row))),
  ).toEqual(expected);
});

test('a bit set reads as the list of its members', () => {
  fc.assert(
    fc.property(
      fc.array(fc.boolean(), { maxLength: 130, size: 'max' }),
      fc.nat(70),
      fc.nat(70),
      (flags, start, length) => {
        const set = BitSet.where(Uint8Array.from(flags, Number));
        const members = [...flags.keys()].filter((at) => flags[at]);
        expect([[...set], set.length, set.slice(start, start + length)]).toEqual([
          members,
          members.length,
          members.slice(start, start + length),
        ]);
        expect([...BitSet.all(flags.length).without(set)]).toEqual(
          [...flags.keys()].filter((at) => !flags[at]),
        );
      },
    ),
    runs(300),
  );
});

test('a clause that the clause table has run keeps its assumptions when it is typed', async () => {
  const index = indexOf([{ SRC: {} }]);
  const test = ['startswith', ['V'], 'x'];
  const within = (body: unknown) => parseExpression(JSON.stringify(['let', 'V', ['SRC.a'], body]));
  await clauseEffects(within(['and', ['equals', ['SRC.b'], 1], test]), index, neverYield);
  const { assumptions } = await runFilter(within(test), index, neverYield);
  expect(assumptions).toMatchObject([{ rule: 'startswith-null', node: { id: 3 }, rowCount: 1 }]);
});
