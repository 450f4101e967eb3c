import fc from 'fast-check';

/** Seeded, so that a failure repeats. */
export function runs(numRuns: number) {
  return { seed: 20_260_314, numRuns };
}

const key = fc.constantFrom('a', 'b', 'tags', '0', '__proto__', 'constructor', 'two words', 'ä😀');
const scalar = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  -7,
  2.5,
  '',
  'a',
  'gold',
  'a"b\\',
  '`',
  '😀\n',
);
const bindingName = fc.constantFrom('X', 'Y', 'SRC', 'first', 'in', 'odd name');
const path = fc
  .tuple(
    fc.constantFrom('SRC', 'SRC', 'X', 'Y', '.src', 'odd name'),
    fc.array(key, { maxLength: 2 }),
  )
  .map(([name, steps]) => [[name, ...steps].join('.')]);

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4 }),
  ),
}));

/** Mostly well-formed expressions, as JSON values. */
export const { expression } = fc.letrec((tie) => {
  const call = (names: string[], minLength: number, maxLength: number) =>
    fc
      .tuple(fc.constantFrom(...names), fc.array(tie('expression'), { minLength, maxLength }))
      .map(([name, args]) => [name, ...args]);
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(scalar, path),
      call(['and', 'or', 'list', 'catenate', 'combine'], 0, 3),
      call(['not', 'first', 'any', 'keep_nulls'], 1, 1),
      call(['equals', 'equal', 'contains', 'startswith', 'get'], 2, 2),
      call(['if'], 2, 3),
      fc.tuple(fc.constantFrom('let', 'for'), bindingName, tie('expression'), tie('expression')),
      fc.dictionary(key, tie('expression'), { maxKeys: 3 }),
      fc.oneof({ arbitrary: path, weight: 5 }, call(['lower', 'not', 'let', 'then', ''], 0, 3)),
    ),
  };
});

const fragment = fc.constantFrom(
  ...'[]{},:"\\\'“”./* \n\r\t\u00a0\ufeff😀-1e',
  '"CUSTOMER.',
  '["let", "X", ',
  'true',
  '//',
  '/*',
  '\\u12',
);

/** A file's text after a few slips: some break its syntax, and some only a value. */
export function editsOf(text: string) {
  const tokens = text.match(/"[^"]*"|\d+|[^]/g) ?? [];
  const replacement = fc.oneof(
    fragment,
    value.map((other) => JSON.stringify(other)),
    fc.constantFrom(...tokens),
  );
  return fc
    .array(fc.tuple(fc.nat(tokens.length - 1), replacement), { minLength: 1, maxLength: 2 })
    .map((edits) =>
      edits.reduce((edited, [at, token]) => edited.with(at, token), [...tokens]).join(''),
    );
}

/** An expression's text as it might stand in the middle of an edit. */
export const brokenText = fc
  .tuple(
    expression,
    fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.array(fragment, { maxLength: 3 })), {
      maxLength: 3,
    }),
  )
  .map(([tree, edits]) =>
    edits.reduce(
      (text, [position, removed, inserted]) => {
        const at = position % (text.length + 1);
        return text.slice(0, at) + inserted.join('') + text.slice(at + removed);
      },
      JSON.stringify(tree).replaceAll('SRC', 'CUSTOMER'),
    ),
  );

/** The text with one of its scalars swapped for a value of another kind. */
export function swapsIn(text: string) {
  const scalars = [...text.matchAll(/(?<=[:[,] ?)(?:"[^"]*"(?!:)|\d+|true)/g)];
  const values = [
    'null',
    '[]',
    '{}',
    '""',
    '-1',
    '1e999',
    '99999999999999999999',
    '"__proto__"',
    '[[null]]',
    '{"__proto__": 1}',
  ];
  if (scalars.length === 0) return fc.constant(text);
  return fc
    .tuple(fc.constantFrom(...scalars), fc.constantFrom(...values))
    .map(
      ([{ index, 0: old }, value]) => text.slice(0, index) + value + text.slice(index + old.length),
    );
}
