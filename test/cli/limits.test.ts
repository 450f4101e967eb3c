import { expect, test } from 'vitest';
import { project } from '../support/project';

const nested = (depth: number, open = '["not",', close = ']') =>
  `${open.repeat(depth)}true${close.repeat(depth)}`;

/** Each `let` doubles the value before it. */
function doubling(levels: number, start: string, double: string, body = '["X"]') {
  return `["let", "X", ${start}, ${`["let", "X", ${double}, `.repeat(levels)}${body}${']'.repeat(levels + 1)}`;
}

test('500 levels work in every command', async () => {
  const { rulelens, preview, pipe } = project({ 'a.filter.json': nested(500) });
  expect((await preview()).matched).toBe(8);
  const readable = (await rulelens('convert', 'a.filter.json', '--to', 'readable')).stdout;
  expect((await pipe(readable, 'convert', '-', '--to', 'json')).stdout.replace(/\s/g, '')).toBe(
    nested(500),
  );
});

test.for(
  [
    ['a.filter.json', nested(501), '500 levels'],
    ['customers.json', `[${nested(50_000, '{"a":', '}')}]`, '500 levels'],
    ['rulelens.json', nested(50_000, '[', ']'), '500 levels'],
    ['a.filter.json', `"${'x'.repeat(11 * 1024 * 1024)}"`, '10 MB'],
  ].map(([name, text, limit]) => ({ name, text, limit })),
)('$name past $limit is one error', async ({ name, text, limit }) => {
  expect(await project({ [name]: text }).diagnostics()).toMatchObject([
    { severity: 'error', code: 'limit', message: expect.stringContaining(limit) },
  ]);
});

test.for([
  {
    name: 'loops',
    text: nested(12, '["for", "_", ["list", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9],'),
    limit: '10,000,000 steps',
  },
  {
    name: 'a doubling string',
    text: doubling(60, '"ab"', '["catenate", ["X"], ["X"]]'),
    limit: '64 MB',
  },
  {
    name: 'a doubling object',
    text: doubling(60, '1', '{"a": ["X"], "b": ["X"]}'),
    limit: '64 MB',
  },
  {
    name: 'comparing doubled lists',
    text: doubling(
      60,
      '1',
      '["list", ["X"], ["X"]]',
      `["let", "Y", ["X"], ${doubling(60, '1', '["list", ["X"], ["X"]]', '["equals", ["X"], ["Y"]]')}]`,
    ),
    limit: 'steps',
  },
])('$name stop at the limit, and the checker is not held up', async ({ text, limit }) => {
  const { rulelens } = project({ 'a.transform.json': text });
  expect(await rulelens('eval', 'a.transform.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(limit),
  });
  expect((await rulelens('check')).status).toBe(0);
});

test('past 1,000 problems the rest are counted, and an error among them is still listed', async () => {
  const reports = await project({
    'a.filter.json': `["and", ${'[".customer.can_sms"], '.repeat(1_500)}["not"]]`,
  }).diagnostics();
  expect(reports).toHaveLength(1_001);
  expect(reports.slice(-2)).toMatchObject([
    { code: 'argument-count' },
    { code: 'limit', message: expect.stringContaining('501 more problems') },
  ]);
});
