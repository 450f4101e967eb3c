// Which files are ours.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';

const loose = (files: Record<string, string>) => project({ 'rulelens.json': undefined, ...files });

describe('without rulelens.json', () => {
  test.for([
    ['mock.products.json', '[{"id": 1, "title": "Phone", "price": 9.99}]'],
    ['seed.products.json', '{"products": [{"id": 1, "price": "9.99"}], "total": 1}'],
    ['shop.products.csv', 'Handle,Title,Variant Price\nmug,Mug,9.99'],
    ['logs.filter.json', '{"level": ["warn"], "exclude": []}'],
    ['words.filter.json', '["spam", "scam"]'],
    ['mail.filter.json', '[{"from": "a@example.com"}]'],
    ['web.transform.json', '{"rotate": [90], "crop": {"x": 1},}'],
    ['calendar.events.json', '[{"title": "Lunch", "date": "tomorrow"}]'],
    ['demo.customers.json', '[{"name": "Ada", "phone_number": 5}]'],
    ['composer.mautic.json', '{"require": {"php": "^8"}}'],
  ])('%s is left alone, and check says so', async ([name, text]) => {
    expect(await loose({ [name]: text }).rulelens('check')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining(`Skipped ${name}: it looks like another tool's file.`),
    });
    const editor = await edit(`//- /${name}\n${text}`, { isProject: false });
    expect(await editor.extension('rulelens/status')).toMatchObject({ isForeign: true });
  });

  test.for([
    ['a.products.json', '[{"external_id": "1", "price": 9.99}]'],
    ['a.products.csv', 'External ID,price\n1,9.99'],
    ['a.filter.json', '["contians", "a", "b"]'],
    ['a.filter.json', '[">", 1, 2]'],
    ['a.filter.json', '{"a": ["CUSTOMER.can_email"]}'],
    ['a.filter.json', '[]'],
    ['a.filter.json', ''],
    ['a.transform.json', '{"a": ["catenate", []]}'],
  ])('%s with %j is checked', async ([name, text]) => {
    expect(await loose({ [name]: text }).diagnostics()).not.toEqual([]);
  });

  test("another tool's products do not mix with an import beside them", async () => {
    const { preview } = loose({
      'a.products.json': '[{"external_id": "1", "price": 999}]',
      'mock.products.json': '[{"id": 1, "price": 9.99}]',
    });
    expect(await preview('a.products.json')).toMatchObject({ total: 1, rejected: [], notices: [] });
  });

  test('any export beside a filter is checked', async () => {
    const files = { 'a.customers.csv': 'name,city\nAda,Oulu', 'a.filter.json': 'true' };
    expect(await loose(files).diagnosticLines()).toEqual([
      expect.stringMatching(/^a.customers.csv:2/),
    ]);
  });

  test('a new transform stays ours while it is half typed', async () => {
    const editor = await edit('//- /a.transform.json\n', { isProject: false });
    expect(await editor.type('{"id": ["S$0"]}').accept('SRC')).toContain('SRC');
  });
});

describe('globs', () => {
  const withGlobs = (...filter: string[]) =>
    project({
      'rulelens.json': JSON.stringify({ files: { filter } }),
      ...Object.fromEntries(
        ['a/one.json', 'a/draft.json', 'a/old.filter.json', 'b.json'].map((name) => [name, '[]']),
      ),
    });

  test.for([
    [
      ['a/*.json', '!a/draft.json'],
      ['a/old.filter.json', 'a/one.json'],
    ],
    [
      ['!a/draft.json', './a/*.json'],
      ['a/old.filter.json', 'a/one.json'],
    ],
    [['!a/draft.json'], ['a/old.filter.json']],
    [
      ['a/*', '!**/old.*'],
      ['a/draft.json', 'a/one.json'],
    ],
    [['a/!(draft).json'], ['a/old.filter.json', 'a/one.json']],
  ])('%j make filters of %j', async ([globs, expected]) => {
    expect((await withGlobs(...globs).diagnostics()).map(({ file }) => file)).toEqual(expected);
  });

  test.for(['A/*.json', 'c/*.json', '!a/drafts.json'])(
    '%s matches nothing, and gets a note',
    async (glob) => {
      expect(await withGlobs(glob).diagnosticLines()).toContain(
        'rulelens.json:1:21 info unmatched-glob',
      );
    },
  );
});
