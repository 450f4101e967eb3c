import { expect, test } from 'vitest';
import { readFileSync } from 'node:fs';
import { assumptions } from '../../../server/src/expression/assumptions';
import { builtins } from '../../../server/src/expression/builtins/table';
import { project } from '../../support/project';

interface Case {
  name: string;
  expression: unknown;
  input?: object;
  result?: unknown;
  error?: string;
  assumes?: string[];
}

const cases: Case[] = JSON.parse(readFileSync(new URL('evaluation.json', import.meta.url), 'utf8'));

test.for(cases)('$name', async ({ expression, input = {}, result, error, assumes = [] }) => {
  const { pipe, preview } = project({
    'a.transform.json': JSON.stringify(expression),
    'a.cases.json': JSON.stringify({ cases: [{ input }] }),
  });
  const evaluated = await pipe(JSON.stringify(input), 'eval', 'a.transform.json', '--input', '-');
  const previewed = await preview('a.transform.json');
  if (error) {
    expect(evaluated).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(error),
    });
    expect(previewed.rows[0].error).toContain(error);
  } else {
    expect(JSON.stringify(JSON.parse(evaluated.stdout))).toBe(JSON.stringify(result));
    expect(JSON.stringify(previewed.rows[0].result)).toBe(JSON.stringify(result));
  }
  expect([...new Set(previewed.assumptions.map(({ id }: { id: string }) => id))]).toEqual(assumes);
});

test('every assumption has a case', () => {
  expect(new Set(cases.flatMap(({ assumes = [] }) => assumes))).toEqual(
    new Set(Object.keys(assumptions).filter((id) => id !== 'declared-function')),
  );
});

test.for([...builtins.values()])('the example of $name is true', async ({ example }) => {
  const { stdout } = await project({ 'a.transform.json': example.expression }).rulelens(
    'eval',
    'a.transform.json',
  );
  expect(stdout).toBe(example.result);
});

test.for([
  ['["SRC.id"]', '9007199254740993'],
  ['["catenate", "p-", ["SRC.id"]]', '"p-9007199254740993"'],
  ['["equals", ["SRC.id"], 9007199254740992]', 'false'],
  ['["contains", ["list", 9007199254740993], ["SRC.id"]]', 'true'],
  ['-123456789012345678901234567890', '-123456789012345678901234567890'],
  ['["equals", 1, 1.0]', 'true'],
  ['["equals", 1e21, 1000000000000000000000]', 'true'],
  ['{"a": 1, "a": null}', '{}'],
])('%s gives %s, digit for digit', async ([expression, printed]) => {
  const { pipe } = project({ 'a.transform.json': expression });
  expect(
    (await pipe('{"SRC": {"id": 9007199254740993}}', 'eval', 'a.transform.json', '--input', '-'))
      .stdout,
  ).toBe(printed);
});
