import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { project } from '../support/project';

describe('check', () => {
  const files = {
    'in, ab/a.filter.json': '["and",\n\t["equals", "😀", ["CUSTOMER.emial"]], ["not"]]',
  };

  test('shows the line with a caret', async () => {
    const { status, stdout, stderr } = await project(files).rulelens('check');
    expect([status, stderr]).toEqual([1, 'Checked 2 files: 1 error, 1 warning.']);
    expect(stdout).toMatchInlineSnapshot(`
      "in, ab/a.filter.json:2:30: warning: CUSTOMER has no known field "emial". Did you mean "email"? [unknown-field]
       2 |  ["equals", "😀", ["CUSTOMER.emial"]], ["not"]]
         |                              ^^^^^

      in, ab/a.filter.json:2:41: error: "not" takes 1 argument, not 0. Write ["not", condition]. [argument-count]
       2 |  ["equals", "😀", ["CUSTOMER.emial"]], ["not"]]
         |                                         ^^^^^
      "
    `);
  });

  test('prints JSON and GitHub annotations', async () => {
    const { diagnostics, rulelens } = project(files);
    const place = { line: 2, column: 30, endLine: 2, endColumn: 35 };
    expect((await diagnostics())[0]).toEqual({
      file: 'in, ab/a.filter.json',
      ...place,
      severity: 'warning',
      code: 'unknown-field',
      message: expect.any(String),
    });
    expect((await rulelens('check', '--format', 'github')).stdout).toMatch(
      /^::warning file=in%2C ab\/a.filter.json,line=2,col=30,endLine=2,endColumn=35,title=unknown-field::CUSTOMER has/,
    );
  });

  test('passes with warnings only, and reads a byte-order mark', async () => {
    const { rulelens, diagnosticLines } = project({
      'a.filter.json': '\ufeff["CUSTOMER.can_emial"]',
    });
    expect((await rulelens('check', 'a.filter.json')).status).toBe(0);
    expect(await diagnosticLines()).toEqual(['a.filter.json:1:12 warning unknown-field']);
  });

  test.skipIf(process.platform === 'win32')(
    'survives a link loop and reports a broken link',
    async () => {
      const { folder, diagnosticLines } = project({ 'sub/a.filter.json': 'true' });
      symlinkSync(folder, join(folder, 'sub', 'loop'));
      symlinkSync(join(folder, 'gone'), join(folder, 'b.filter.json'));
      expect(await diagnosticLines()).toEqual(['b.filter.json:1:1 error unreadable']);
    },
  );
});

test.for([
  [[], 'Usage:'],
  [['frobnicate'], 'unknown command'],
  [['check', 'missing'], 'Cannot read missing: no such file or directory.'],
  [['check', '--format', 'xml'], 'Allowed choices'],
  [['check', 'other.json'], 'not a Rulelens file'],
  [['eval'], 'missing required argument'],
  [['eval', '.'], 'is a folder'],
  [['eval', 'a.filter.json', '--input', 'missing'], 'Cannot read missing'],
  [['preview', 'rulelens.json'], 'has no preview'],
  [['preview', 'a.filter.json', '--limit', 'ten'], 'whole number'],
  [['preview', 'a.filter.json', '--show', 'matches'], 'matching'],
  [['convert', 'a.filter.json'], '--to'],
  [['init', 'other.json'], 'Cannot write'],
] as const)('%j is a wrong call', async ([args, message]) => {
  const result = await project({ 'a.filter.json': 'true', 'other.json': '{}' }).rulelens(...args);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('eval points at the failing node, or at the fault in the context', async () => {
  const { pipe } = project({ 'a.transform.json': '{\n  "a": ["first", ["SRC"]]\n}' });
  const stderrFor = async (context: string) =>
    (await pipe(context, 'eval', 'a.transform.json', '--input', '-')).stderr;
  expect(await stderrFor('{"SRC": 5}')).toMatchInlineSnapshot(`
    "a.transform.json:2:18: "first" needs a list here, but got an integer: 5.
     2 |   "a": ["first", ["SRC"]]
       |                  ^^^^^^^"
  `);
  expect(await stderrFor('{"SRC": 5,}')).toContain(
    '(stdin):1:10: JSON does not allow a trailing comma.',
  );
  expect(await stderrFor('[]')).toContain('must be an object of variables');
});

test("users' text cannot drive the terminal", async () => {
  const { rulelens } = project({
    'customers.json': '[{"first_name": "a\\u001b[2J\\nb"}]',
    'a.filter.json': 'true',
  });
  expect((await rulelens('preview', 'a.filter.json')).stdout).toContain(
    'Sample: a\ufffd[2J b matches',
  );
});

describe('convert', () => {
  test.for([
    [
      'a == 1 and not b or c != "x"',
      '["or", ["and", ["equals", ["a"], 1], ["not", ["b"]]], ["not", ["equals", ["c"], "x"]]]',
    ],
    [
      'if A.x then [1, 9007199254740993] else {id: null}',
      '["if", ["A.x"], ["list", 1, 9007199254740993], {"id": null}]',
    ],
    [
      'let T = A.tags in any(for X in T: X == "a")',
      '["let", "T", ["A.tags"], ["any", ["for", "X", ["T"], ["equals", ["X"], "a"]]]]',
    ],
    ['`SRC.first name` == .customer.name', '["equals", ["SRC.first name"], [".customer.name"]]'],
  ])('%s', async ([readable, json]) => {
    const { stdout } = await project({}).pipe(readable, 'convert', '-', '--to', 'json');
    expect(stdout.replace(/\s/g, '')).toBe(json.replace(/\s/g, ''));
  });

  test('lays out a long expression', async () => {
    const { rulelens } = project({
      'a.json': readFileSync('examples/shopify-product.transform.json'),
    });
    expect((await rulelens('convert', 'a.json', '--to', 'readable')).stdout).toMatchInlineSnapshot(`
      "let MAIN = first(SRC.variants) in
      {
        "external_id": catenate("shopify-", SRC.id),
        "title": SRC.title,
        "brand": SRC.vendor,
        "sku": MAIN.sku,
        "visible": SRC.status == "active",
        "category": if SRC.product_type then [SRC.product_type] else ["Uncategorised"],
        "polku__options": for OPTION in SRC.options:
          {
            "name": OPTION.name,
            "value": get(catenate("option", OPTION.position), MAIN)
          }
      }"
    `);
  });

  test.for([
    ['json', 'a and\n(b', '(stdin):2:3: Expected ")", but the text ends.'],
    ['json', 'a = 1', 'Expected "==" to compare'],
    ['json', '('.repeat(20_000), 'limited to 500 levels'],
    ['readable', '["not", []]', '(stdin):1:9: Brackets mean a call'],
  ])('to %s says what is wrong', async ([target, text, message]) => {
    expect(await project({}).pipe(text, 'convert', '-', '--to', target)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('init', () => {
  test('writes a project that checks clean, previews and passes', async () => {
    const { rulelens, diagnosticLines, preview } = project({ 'rulelens.json': undefined });
    expect((await rulelens('init', 'new/shop')).status).toBe(0);
    expect(await diagnosticLines()).toEqual([]);
    expect(await preview('new/shop/vip.filter.json')).toMatchObject({
      total: 8,
      matched: 1,
      data: 'customers.json',
    });
    expect((await rulelens('test')).stdout).toContain('2 passed, 0 failed');
  });

  test('overwrites nothing, and mixes no invented customers with real ones', async () => {
    const { rulelens, folder } = project({
      'vip.filter.json': 'true',
      'data/customers.csv': 'external_id\n1',
    });
    await rulelens('init');
    expect(readFileSync(join(folder, 'vip.filter.json'), 'utf8')).toBe('true');
    expect(
      ['customers.json', 'vip.cases.json'].filter((name) => existsSync(join(folder, name))),
    ).toEqual([]);
  });

  test('finds real customers in a folder that is not a project yet', async () => {
    const { rulelens } = project({
      'rulelens.json': undefined,
      'data/customers.csv': 'external_id\n1',
    });
    expect((await rulelens('init')).stdout).toBe(
      'Wrote rulelens.json\nWrote vip.filter.json\nWrote vip.cases.json',
    );
  });
});

test('the built command prints its version, and the examples are clean and pass', () => {
  const built = (...args: string[]) =>
    spawnSync(process.execPath, ['dist/rulelens.js', ...args], { encoding: 'utf8' });
  expect(built('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(built('check', 'examples')).toMatchObject({ status: 0, stdout: '' });
  expect(built('test', 'examples').status).toBe(0);
});
