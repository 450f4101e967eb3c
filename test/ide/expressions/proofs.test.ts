import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Range } from 'vscode-languageserver';
import { fromReadable } from '../../../server/src/expression/readable/parse';
import { edit, start, uriOf } from '../../support/editor';
import { withCustomers } from '../../support/fixture';
import { project } from '../../support/project';

/** `C.` is short for `CUSTOMER.`. */
const json = (readable: string) => fromReadable(readable.replace(/\bC\./g, 'CUSTOMER.'));
const check = (readable: string, more = {}) =>
  project({ 'a.filter.json': json(readable), ...more }).diagnostics();
const everything = Range.create(0, 0, 99, 0);

describe('diagnostics', () => {
  test.each([
    [
      'C.language == "fi" and C.can_email and C.language == "sv"',
      'never-matches',
      'This filter matches nobody: `CUSTOMER.language == "fi"` and `CUSTOMER.language == "sv"` cannot both be true.',
    ],
    [
      'C.language != "fi" or C.language != "sv"',
      'always-matches',
      'This filter matches everyone: one of `CUSTOMER.language != "fi"` and `CUSTOMER.language != "sv"` is always true.',
    ],
    ['C.can_sms or (C.can_push and not C.can_push)', 'never-matches', 'This "and" is never true'],
    [
      'C.can_sms and (C.city != "a" or C.city != "b")',
      'always-matches',
      'This "or" is always true',
    ],
    [
      'startswith(C.zip_code, "00") and startswith(C.zip_code, "01")',
      'never-matches',
      'cannot both',
    ],
    [
      'contains(list("FI", "SE"), C.country) and C.country != "FI" and C.country != "SE"',
      'never-matches',
      'cannot all',
    ],
    [
      'contains(C.tags, "club-a") and not any(for T in C.tags: startswith(T, "club-"))',
      'never-matches',
      'cannot both',
    ],
    [
      'any(for T in C.tags: contains(T, "gold")) and not any(for T in C.tags: contains(T, "old"))',
      'never-matches',
      'cannot both',
    ],
    ['let L = C.language in L == "fi" and C.language == "sv"', 'never-matches', 'This "and"'],
    ['if C.can_email then not C.can_email else false', 'never-matches', 'whatever the data'],
    [
      'C.can_email and (C.can_email or C.can_sms)',
      'redundant-clause',
      '`CUSTOMER.can_email` already implies it',
    ],
    ['C.city == "Oulu" or C.can_sms or C.city == "Oulu"', 'redundant-clause', 'already covers it'],
    ['C.city and C.city == ""', 'never-matches', 'This proof assumes: 0, "", [] and {} are falsy.'],
  ])('%s', async (filter, code, text) => {
    expect(await check(filter)).toMatchObject([{ code, message: expect.stringContaining(text) }]);
  });

  test.each([
    'true',
    'false',
    'contains(C.tags, "vip") and contains(C.tags, "club")',
    // The field may be missing.
    'C.can_email == true or C.can_email == false',
    'contains(C.email, "@a.") and contains(C.email, "shop")',
    'any(for T in C.tags: T == "a") and any(for T in C.tags: T != "a")',
    'catenate(C.city, "x") == "ax" and C.city != "b" and C.can_sms',
  ])('nothing is proved of %s', async (filter) => {
    expect(await check(filter)).toEqual([]);
  });

  test('two causes are two problems, and what contains them is none', async () => {
    const found = await check('(C.can_sms and not C.can_sms) or (C.city == "a" and C.city == "b")');
    expect(found.map(({ code }) => code)).toEqual(['never-matches', 'never-matches']);
  });

  test('a mistake that the checker names is not reported again', async () => {
    expect((await check('C.can_email == "true" and C.can_sms')).map(({ code }) => code)).toEqual([
      'never-equal',
    ]);
  });

  test('what only the rows at hand show is no proof', async () => {
    const customers =
      '[{"external_id": "1", "acme__club": true}, {"external_id": "2", "acme__club": false}]';
    const filter = 'C.acme__club and C.acme__club != true';
    expect(await check(filter, { 'customers.json': customers })).toEqual([]);
    const declared = { 'rulelens.json': '{"fields": {"customer": {"acme__club": "boolean"}}}' };
    expect(await check(filter, declared)).toMatchObject([{ code: 'never-matches' }]);
  });

  test('data of another type than the documented one is a possible row', async () => {
    const found = await check('C.can_email and C.can_email != true', {
      'customers.json': '[{"external_id": "1", "can_email": {"email": true}}]',
    });
    expect(found.filter(({ file }) => file === 'a.filter.json')).toEqual([]);
  });

  test('past the budget nothing is claimed', async () => {
    // Each pair is far apart in the order of the fields, which makes the diagram explode.
    const numbers = [...Array(30).keys()];
    const spread = numbers.map((n) => `C.a${n}`).join(' or ');
    const pairs = numbers.map((n) => `(C.a${n} and C.b${n})`).join(' or ');
    const { rulelens, diagnostics } = project({
      'a.filter.json': json(`(${spread}) and (${pairs}) and C.x and not C.x`),
      'b.filter.json': json('C.x'),
    });
    expect(await diagnostics()).toEqual([]);
    const { stdout } = await rulelens('compare', 'a.filter.json', 'b.filter.json', '--json');
    expect(JSON.parse(stdout).relation).toBe('unknown');
  });

  test('other problems are published first', async () => {
    const editor = await start(
      '//- /a.filter.json\n// Nobody\n' + json('C.can_sms and not C.can_sms'),
    );
    await editor.open('a.filter.json').codes().toEqual(['comment', 'never-matches']);
    expect(editor.received('textDocument/publishDiagnostics')[0]).toMatchObject({
      diagnostics: [{ code: 'comment' }],
    });
  });
});

describe('fixes', () => {
  const fixed = async (text: string, code: string, title: string) => {
    const editor = await edit(text);
    await editor.codes().toContain(code);
    expect(
      (await editor.actions(everything)).filter(
        ({ isPreferred, diagnostics }) => isPreferred && diagnostics?.[0].code === code,
      ),
    ).toEqual([]);
    return editor.act(title, everything);
  };

  test.each([
    [
      'C.city == "a" and C.city == "b"',
      'never-matches',
      'Change "and" to "or"',
      'C.city == "a" or C.city == "b"',
    ],
    [
      'C.city != "a" or C.city != "b"',
      'always-matches',
      'Change "or" to "and"',
      'C.city != "a" and C.city != "b"',
    ],
    [
      'C.city == "a" and C.can_sms and C.city == "b" and C.city == "c"',
      'never-matches',
      'Join these 3 clauses with "or"',
      '(C.city == "a" or C.city == "b" or C.city == "c") and C.can_sms',
    ],
    [
      'C.can_sms and C.can_push and C.can_sms',
      'redundant-clause',
      'Delete the clause',
      'C.can_sms and C.can_push',
    ],
  ])('%s', async (filter, code, title, expected) => {
    expect(JSON.parse(await fixed(json(filter), code, title))).toEqual(JSON.parse(json(expected)));
  });

  test.each([
    [
      '(C.can_email or C.can_sms) and (C.can_email or not C.can_sms)',
      ['not C.can_sms', 'C.can_sms'],
    ],
    [
      'contains(list("FI", "SE"), C.country) and (C.country == "FI" or C.country == "US")',
      ['C.country == "US"'],
    ],
  ])('each note on %s is true alone, and its fix keeps the audience', async (filter, clauses) => {
    const text = json(filter);
    const editor = await edit(text);
    await editor.codes().toHaveLength(clauses.length);
    const notes = editor.published.get(editor.uri)!;
    expect(notes.map(({ range }) => editor.slice(range)).sort()).toEqual(clauses.map(json).sort());
    for (const { range } of notes) {
      await editor.type(text).codes().toHaveLength(clauses.length);
      const files = {
        'a.filter.json': text,
        'b.filter.json': await editor.act('Delete the clause', range),
      };
      const { stdout } = await project(files).rulelens('compare', ...Object.keys(files), '--json');
      expect(JSON.parse(stdout).relation).toBe('equivalent');
    }
  });

  test('"or" is not offered where it would match everyone', async () => {
    const editor = await edit(json('C.can_sms and not C.can_sms'));
    await editor.codes().toEqual(['never-matches']);
    const titles = (await editor.actions(everything)).map(({ title }) => title);
    expect(titles).toContain('Delete not CUSTOMER.can_sms');
    expect(titles.join()).not.toContain('"or"');
  });

  test('deleting a clause keeps the comments', async () => {
    const text = '["and", ["CUSTOMER.can_sms"] /* a, b */, // c\n["CUSTOMER.can_sms"]]';
    expect(await fixed(text, 'redundant-clause', 'Delete the clause')).toBe(
      '["and", ["CUSTOMER.can_sms"] /* a, b */ // c\n]',
    );
  });
});

describe('an unsaved edit', () => {
  test.each([
    [
      'C.can_email and C.can_post',
      '+0, −3 unsaved: only narrows the audience',
      ['Now left out, for example: can_email is true, can_post is false'],
    ],
    [
      'C.can_email or C.can_post',
      '+0, −0 unsaved: only widens the audience',
      ['Now let in, for example: can_email is false, can_post is true'],
    ],
    ['not not C.can_email', '+0, −0 unsaved: keeps the audience', []],
  ])('%s', async (filter, lens, examples) => {
    const editor = await edit(withCustomers(json('C.can_email')));
    editor.type(json(filter));
    await expect.poll(() => editor.lenses()).toContain(lens);
    const { blocks } = (await editor.extension('rulelens/preview', { options: {} }))!;
    const texts = blocks.flatMap((block) =>
      block.type === 'steps' ? block.steps.map(({ text }) => text) : [],
    );
    expect(texts.filter((text) => text.startsWith('Now'))).toEqual(examples);
  });
});

describe('compare', () => {
  const compare = async (first: string, second: string, ...flags: string[]) =>
    project(withCustomers(json(first)), { 'b.filter.json': json(second) }).rulelens(
      'compare',
      'a.filter.json',
      'b.filter.json',
      ...flags,
    );

  test.each([
    [
      'not (C.can_email and C.can_sms)',
      'not C.can_email or not C.can_sms',
      'equivalent',
      [4, 0, 0],
    ],
    ['C.can_email and C.language == "fi"', 'C.can_email', 'narrower', [2, 0, 1]],
    ['C.can_email', 'C.can_email and C.language == "fi"', 'wider', [2, 1, 0]],
    ['C.language == "fi"', 'C.language == "sv"', 'disjoint', [0, 2, 1]],
    ['C.language == "en"', 'contains(C.tags, "gold")', 'overlapping', [0, 1, 2]],
    ['lower(C.language) == "fi"', 'C.language == "fi"', 'unknown', [0, 0, 2]],
  ])('%s against %s', async (first, second, relation, [both, onlyFirst, onlySecond]) => {
    expect(JSON.parse((await compare(first, second, '--json')).stdout)).toMatchObject({
      relation,
      rows: { both, onlyFirst, onlySecond },
    });
  });

  test('an example is an invented customer', async () => {
    const { stdout } = await compare(
      'contains(C.email, "@acme.")',
      'startswith(C.zip_code, "00")',
      '--json',
    );
    expect(JSON.parse(stdout).examples.both.CUSTOMER).toMatchObject({
      first_name: 'Nora',
      email: expect.stringMatching(/^[\w.]+@acme\.\w+$/),
      zip_code: expect.stringMatching(/^00\d+$/),
    });
  });

  test('the text draws the overlap and names who is in both', async () => {
    const { stdout } = await compare('C.can_email', 'contains(C.tags, "gold")');
    expect(stdout).toMatch(
      /The same customer can match both[^]*1 of 4 customers in the data match both\n {2}█{30}░{10} 3 a\.filter\.json\n {2}░{20}█{20} 2 b\.filter\.json[^]*Aino \(1\)/,
    );
  });

  test.each([
    ['EVENT.type == "BROWSE"', 'EVENT.type == "MAIL_OPEN"', 'can'],
    ['C.can_email and EVENT.type == "BROWSE"', 'EVENT.type != "BROWSE"', 'can'],
    ['EVENT.type == "BROWSE" and lower(C.city) == "oulu"', 'EVENT.type == "MAIL_OPEN"', 'may'],
  ])('one person may get both %s and %s', async (first, second, verb) => {
    const notice = `One customer ${verb} still be reached by both filters, through two different events.`;
    const { stdout } = await compare(first, second);
    expect(stdout).toContain('No event can match both');
    expect(stdout).toContain(notice);
    expect(stdout).not.toMatch(/No customer can|nobody/);
    expect(JSON.parse((await compare(first, second, '--json')).stdout).notices).toContain(notice);
  });

  test('event filters for different people reach nobody twice', async () => {
    const { stdout } = await compare(
      'EVENT.type == "BROWSE" and C.language == "fi"',
      'EVENT.type == "MAIL_OPEN" and C.language == "sv"',
    );
    expect(stdout).toContain('No event can match both');
    expect(stdout).not.toContain('still be reached');
  });

  test('a broken filter is named, and a transform is refused', async () => {
    const { rulelens } = project({
      'a.filter.json': 'true',
      'b.filter.json': '["and",',
      'c.transform.json': '{}',
    });
    expect(await rulelens('compare', 'a.filter.json', 'b.filter.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^b\.filter\.json:1:/),
    });
    expect(await rulelens('compare', 'a.filter.json', 'c.transform.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('c.transform.json is not a filter'),
    });
  });

  test('the editor lists the other filters, and follows an edit', async () => {
    const editor = await edit(
      withCustomers(
        `//- /c.transform.json\n{}\n//- /b.filter.json\n${json('C.language == "sv"')}\n//- /a.filter.json\ntrue`,
      ),
    );
    expect(await editor.extension('rulelens/otherFilters')).toEqual([uriOf('b.filter.json')]);
    const view = { type: 'comparison', uri: uriOf('b.filter.json') };
    const preview = await editor
      .type(json('C.language == "fi"'))
      .extension('rulelens/preview', { options: { view } });
    expect(preview?.blocks.slice(0, 2)).toMatchObject([
      { headline: 'No customer can match both' },
      { type: 'overlap', empty: ['both'], counts: { onlyFirst: 2, onlySecond: 1 } },
    ]);
  });
});

describe('cases', () => {
  test('for a transform they take every branch, and pass', async () => {
    const transform = fromReadable(
      '{"tier": if SRC.status == "gold" then 1 else if startswith(SRC.code, "B-") then 2, "tags": for T in SRC.tags: if T != "old" then T}',
    );
    const { rulelens, write } = project({ 'a.transform.json': transform });
    const { stdout, stderr } = await rulelens('cases', 'a.transform.json');
    expect(stderr).toContain("pin today's behaviour");
    write('a.cases.json', stdout);
    expect(await rulelens('test', '--coverage')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Coverage: (\d+) of \1 /),
    });
  });

  test('--write adds only what is missing, keeps the rest, and names what cannot be taken', async () => {
    const own =
      '{\n  // Ours\n  "cases": [\n    {"name": "no consent", "input": {"CUSTOMER": {}}, "expect": false}\n  ]\n}\n';
    const { rulelens, folder } = project({
      'a.filter.json': json('C.can_email and (C.can_email or C.can_sms)'),
      'a.cases.json': own,
    });
    const { stderr } = await rulelens('cases', 'a.filter.json', '--write');
    expect(stderr).toMatch(
      /^Added 2 cases .* No input can take line 1, clause of "or": CUSTOMER\.can_sms\.$/,
    );
    const text = readFileSync(join(folder, 'a.cases.json'), 'utf8');
    expect(text).toContain(own.slice(0, own.indexOf('\n  ]')));
    expect((await rulelens('test')).stdout).toContain('3 passed, 0 failed');
    expect((await rulelens('cases', 'a.filter.json', '--write')).stderr).toContain(
      'There is no case to add.',
    );
    expect(readFileSync(join(folder, 'a.cases.json'), 'utf8')).toBe(text);
  });

  test('--write leaves a broken cases file alone', async () => {
    const { rulelens, folder } = project({
      'a.filter.json': json('C.can_email'),
      'a.cases.json': '{"cases": [',
    });
    expect(await rulelens('cases', 'a.filter.json', '--write')).toMatchObject({ status: 1 });
    expect(readFileSync(join(folder, 'a.cases.json'), 'utf8')).toBe('{"cases": [');
  });

  test("no value comes from the user's customers", async () => {
    const { rulelens } = project(withCustomers(json('C.first_name and C.address.city != "x"')));
    expect((await rulelens('cases', 'a.filter.json')).stdout).not.toMatch(/Clara|Dan|Oulu/);
  });

  test('the lens beside the coverage generates them', async () => {
    const editor = await edit(
      `//- /a.filter.json\n${json('C.can_email or C.can_sms')}\n//- /a.cases.json\n{"cases": [{"input": {"CUSTOMER": {"can_email": true}}, "expect": true}]}`,
    );
    await expect.poll(() => editor.lenses()).toContain('2 clauses not pinned: generate cases');
    await editor.command('generateCases');
    await expect.poll(() => editor.lenses()).toEqual(['✓ passes', '✓ passes', '✓ passes']);
  });

  const casesOf = (...cases: [object, boolean][]) =>
    JSON.stringify({ cases: cases.map(([CUSTOMER, expect]) => ({ input: { CUSTOMER }, expect })) });

  test('the lens names a clause that every branch runs but no case pins', async () => {
    const cases = casesOf([{ can_email: true, city: 'Oulu' }, true], [{ can_email: true }, false]);
    const editor = await edit(
      `//- /a.cases.json\n${cases}\n//- /a.filter.json\n${json('C.can_email and C.city == "Oulu"')}`,
    );
    await expect
      .poll(() => editor.lenses())
      .toContain('CUSTOMER.can_email is not pinned: generate cases');
    await editor.command('generateCases');
    await expect.poll(() => editor.lenses()).toContain('✓ 3/3 cases');
    expect((await editor.lenses()).join()).not.toContain('generate cases');
  });

  test('the lens asks no case of a clause that changes nothing', async () => {
    const cases = casesOf([{ can_sms: true }, true], [{}, false]);
    const editor = await edit(
      `//- /a.cases.json\n${cases}\n//- /a.filter.json\n${json('C.can_sms and C.can_sms')}`,
    );
    await expect.poll(() => editor.lenses()).toContain('✓ 2/2 cases');
    expect((await editor.lenses()).join()).not.toContain('generate cases');
  });

  test("a transform's lens counts branches", async () => {
    const editor = await edit(
      `//- /a.cases.json\n{"cases": [{"input": {"SRC": {}}, "expect": 2}]}\n//- /a.transform.json\n["if", ["SRC.vip"], 1, 2]`,
    );
    await expect.poll(() => editor.lenses()).toContain('1/2 branches: generate cases');
  });

  test('a clause that no input was found for is named', async () => {
    const { rulelens } = project({
      'rulelens.json': '{"functions": {"over": {"like": "greater"}}}',
      'a.filter.json': json('over(C.spent, 100) and over(C.spent, 50)'),
    });
    expect((await rulelens('cases', 'a.filter.json')).stderr).toContain(
      'No input was found that pins line 1, over(CUSTOMER.spent, 50).',
    );
  });

  test('a list is made as long as a declared test needs, and other fields stay valid', async () => {
    const { rulelens } = project({
      'rulelens.json': '{"functions": {"over": {"like": "greater"}, "size": {"like": "length"}}}',
      'a.filter.json': json(
        'over(C.spent, 100) and over(size(C.tags), 2) and over(C.birth_date, "1990-01-01")',
      ),
    });
    const { stdout, stderr } = await rulelens('cases', 'a.filter.json');
    expect(stderr).not.toContain('No input');
    for (const { input } of JSON.parse(stdout).cases) {
      expect(input.CUSTOMER.spent ?? 0).toBeTypeOf('number');
    }
  });

  test('a very long filter has its outer clauses pinned, and says that others are not', async () => {
    const ids = [...Array(3_000).keys()].map((id) => ['equals', ['CUSTOMER.external_id'], `${id}`]);
    const { rulelens } = project({
      'a.filter.json': JSON.stringify(['and', ['or', ...ids], ['CUSTOMER.can_email']]),
    });
    const { stdout, stderr } = await rulelens('cases', 'a.filter.json');
    expect(stderr).toMatch(/too long to pin [\d,]+ more clauses/);
    expect(stdout).toContain('"can_email": false');
  });

  const day = /^\d{4}-(0\d|1[0-2])-([0-2]\d|3[01])$/;
  const time = /^\d{4}-(0\d|1[0-2])-([0-2]\d|3[01])T\d\d:\d\d:\d\dZ$/;

  test.each([
    ['birth_date', 'over(C.birth_date, "2026-06-24")', day],
    ['birth_date', 'contains(C.birth_date, "-12-") or startswith(C.birth_date, "19")', day],
    ['birth_date', 'C.birth_date and C.can_sms', day],
    ['date_joined', 'not over(C.date_joined, "2026-06-24")', time],
    ['date_joined', 'startswith(C.date_joined, "2026-06-3")', time],
    [
      'acme__renewal',
      'over(C.acme__renewal, "2026-06-01") and over("2026-07-01", C.acme__renewal)',
      day,
    ],
    ['acme__renewal', 'C.acme__renewal != "2026-06-24"', day],
    ['acme__since', 'C.acme__since and C.can_sms', day],
    ['acme__points', 'C.acme__points and C.can_sms', /^\d+$/],
    ['email', 'ends(C.email, "@acme.fi") or contains(C.email, "shop")', /^\w[\w.]*@\w+\.\w+$/],
    ['phone_number', 'startswith(C.phone_number, "+46")', /^\+\d{7,}$/],
    ['language', 'contains(list("fi", "sv", "en"), C.language)', /^[a-z]{2}$/],
    ['country', 'lower(C.country) == "se"', /^[A-Z]{2}$/],
  ])('%s is valid in the cases of %s', async (field, filter, form) => {
    const { rulelens } = project({
      'rulelens.json': JSON.stringify({
        functions: {
          over: { like: 'greater' },
          ends: { like: 'endswith' },
          lower: { like: 'lower' },
        },
      }),
      'customers.json': '[{"external_id": "1", "acme__since": "2019-05-17", "acme__points": 40}]',
      'a.filter.json': json(filter),
    });
    const { stdout, stderr } = await rulelens('cases', 'a.filter.json');
    expect(stderr).not.toContain('No input');
    expect(stdout).not.toContain('2019-05-17');
    const values = JSON.parse(stdout).cases.flatMap(({ input }) => input.CUSTOMER[field] ?? []);
    expect(values).not.toEqual([]);
    for (const value of values) expect(String(value)).toMatch(form);
  });
});
