// Templates and segments: the two that read a contact's related records.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { field, shopFiles, toContact, withShop } from '../support/shopimind';

describe('a template', () => {
  const render = async (name: string, text: string, contact: string, more = {}) =>
    (await project(shopFiles({ [name]: text, ...more })).preview(name, '--contact', contact)).text;

  test('follows relations, and leaves nothing for a missing value', async () => {
    const text =
      '{var=contact.first_name}\r\n{var=Member.since} {var=Member.tier.title} {var=Tier.perk} {widget.x}';
    expect(await render('a.template.txt', text, '1')).toBe(
      'Ana\r\n2024-02-29 Gold Free delivery {widget.x}',
    );
    expect(await render('a.template.txt', text, '3')).toBe('Cléo\r\n   {widget.x}');
  });

  test('escapes values in HTML only, and never reads them as placeholders', async () => {
    const contacts = {
      'contacts.json': [{ id_contact: 1, first_name: '<b>"A" & {var=contact.email}$&' }],
      'Member.records.json': [],
    };
    expect(await render('a.template.html', '<p>{var=contact.first_name}</p>', '1', contacts)).toBe(
      '<p>&lt;b&gt;&quot;A&quot; &amp; {var=contact.email}$&amp;</p>',
    );
    expect(await render('a.template.txt', '{var=contact.first_name}', '1', contacts)).toBe(
      '<b>"A" & {var=contact.email}$&',
    );
  });

  test('works alone, on labelled samples', async () => {
    const { preview } = project({
      'rulelens.json': undefined,
      'a.template.txt': '{var=contact.first_name}',
    });
    expect(await preview('a.template.txt')).toMatchObject({
      text: 'Léa',
      data: 'built-in sample contacts',
    });
  });

  test.for([
    ['😀 {var=Member.sinse}', 16, 'error', 'Did you mean "since"?'],
    ['{var=Membre.since}', 6, 'error', 'Did you mean "Member"?'],
    ['{var=Member.tier_id.title}', 13, 'error', 'Did you mean "tier"?'],
    ['{var=Member.tier}', 13, 'error', 'is a relation'],
    ['{var=Member}', 6, 'error', 'A field must follow'],
    ['{var=contact.frist_name}', 14, 'warning', 'Did you mean "first_name"?'],
    ['Hi {var=contact.email, welcome', 4, 'error', 'no closing }'],
    ['{ var = contact.email}', 1, 'warning', 'exactly {var='],
  ] as const)('%s is reported', async ([text, column, severity, message]) => {
    expect(await project(shopFiles({ 'a.template.txt': text })).diagnostics()).toMatchObject([
      { column, severity, message: expect.stringContaining(message) },
    ]);
  });

  test('shows values inline, and highlights placeholders', async () => {
    const editor = await edit(withShop('//- /a.template.txt\nHi {var=contact.first_name}'));
    await editor.command('selectSample', 'K-2');

    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
    expect(await editor.request('inlayHint', { range })).toMatchObject([
      { label: 'Ben', position: { character: 27 } },
    ]);
    const { data } = await editor.request<{ data: number[] }>('semanticTokens/full');
    expect(data.filter((_, index) => index % 5 === 2)).toEqual([5, 7, 10, 1]);
  });
});

describe('a segment', () => {
  const visits = {
    'Visit.definition.json': {
      name: 'Visit',
      fields: [
        field('contact_id', 'number'),
        field('shop', 'text', false),
        field('spent', 'decimal'),
        field('at', 'datetime'),
        field('tags', 'list', false),
      ],
      relationships: [toContact],
    },
    'Visit.records.json': [
      {
        contact_id: 1,
        shop: 'Lille Nord',
        spent: 9,
        at: '2026-01-10T23:30:00-02:00',
        tags: ['gift', 'sale'],
      },
      { contact_id: 1, shop: 'Paris 100%', spent: 100, at: '2026-03-01T10:00:00Z' },
      { contact_id: 2, shop: 'Lille Sud', spent: 100, at: '2026-01-10T12:00:00Z' },
      { contact_id: 3, spent: 20.5, at: '2026-02-01T00:00:00Z' },
    ],
  };
  const where = (path: string, operator: string, ...values: unknown[]) => ({
    field: path,
    operator,
    values,
  });
  const members = async (filters: object[], atLeast?: number) => {
    const { rows } = await project(
      shopFiles({ ...visits, 'a.segment.json': { filters, atLeast } }),
    ).preview('a.segment.json');
    return rows.flatMap(({ result }: { result: boolean }, index: number) =>
      result ? index + 1 : [],
    );
  };

  test.for([
    ['Visit.spent', 'EQUALS', [100], [1, 2]],
    ['Visit.shop', 'NOT_EQUALS', ['Lille Sud'], [1]],
    ['Visit.shop', 'CONTAINS', ['le S'], [2]],
    ['Visit.tags', 'CONTAINS', ['sale'], [1]],
    ['Member.level', 'CONTAINS', ['ne'], []],
    ['Visit.shop', 'NOT_CONTAINS', ['Lille'], [1]],
    ['contact.first_name', 'STARTS_WITH', ['Cl'], [3]],
    ['contact.email', 'ENDS_WITH', ['n@example.com'], [2]],
    ['Visit.spent', 'LESS_THAN', [20.5], [1]],
    ['Visit.spent', 'LESS_THAN_OR_EQUAL_TO', [20.5], [1, 3]],
    ['Visit.at', 'GREATER_THAN', ['2026-02-01'], [1]],
    ['Visit.at', 'GREATER_THAN_OR_EQUAL_TO', ['2026-02-01'], [1, 3]],
    ['Member.tier.title', 'IN', ['Silver', 'Tin'], [2]],
    ['Visit.spent', 'IN', ['20.50', 7], [3]],
    ['Visit.at', 'IN', ['2026-02-01T00:00:00Z'], [3]],
    ['Tier.title', 'NOT_IN', ['Silver'], [1]],
    ['Visit.shop', 'LIKE', ['L_lle %d'], [1, 2]],
    ['Visit.shop', 'LIKE', ['%0\\%'], [1]],
    ['Visit.shop', 'LIKE', ['Lille.*'], []],
    ['Visit.at', 'BETWEEN', ['2026-01-11', '2026-02-01'], [1, 3]],
    ['Visit.spent', 'NOT_BETWEEN', [9, 99], [1, 2]],
  ] as const)('%s %s %j', async ([path, operator, values, expected]) => {
    expect(await members([where(path, operator, ...values)])).toEqual(expected);
  });

  test('conditions on one definition hold on one row, and on different definitions apart', async () => {
    const bigInLille = [
      where('Visit.shop', 'STARTS_WITH', 'Lille'),
      where('Visit.spent', 'EQUALS', 100),
    ];
    expect(await members(bigInLille)).toEqual([2]);
    expect(await members([...bigInLille, where('Member.level', 'EQUALS', 'new')])).toEqual([]);
  });

  test('atLeast counts rows, and not the contact itself', async () => {
    expect(
      await members(
        [where('Visit.spent', 'GREATER_THAN', 0), where('contact.email', 'CONTAINS', '@')],
        2,
      ),
    ).toEqual([1]);
  });

  test.for([
    [where('Member.sinse', 'EQUALS', '2026-01-01'), 'error', 'Did you mean "since"?'],
    [where('Member.since', 'EQUAL', '2026-01-01'), 'error', 'Did you mean "EQUALS"?'],
    [where('Member.tier_id', 'BETWEEN', 1), 'error', 'BETWEEN takes 2 values, not 1.'],
    [where('Member.tier_id', 'EQUALS', 1, 2), 'error', 'use IN'],
    [where('Member.tier_id', 'EQUALS', 'Gold'), 'warning', 'must be a number'],
    [where('Member.level', 'EQUALS', 'New'), 'warning', 'no option "New"'],
  ] as const)('%j is reported', async ([filter, severity, message]) => {
    expect(
      await project(shopFiles({ 'a.segment.json': { filters: [filter] } })).diagnostics(),
    ).toMatchObject([{ severity, message: expect.stringContaining(message) }]);
  });

  test('is counted, compared with the saved text and explained as one types', async () => {
    const segment = (tier: number) =>
      JSON.stringify({ filters: [where('Member.tier_id', 'EQUALS', tier)] });
    const editor = await edit(withShop(`//- /a.segment.json\n${segment(7)}`));
    expect((await editor.type(segment(8)).lenses()).slice(0, 2)).toEqual([
      'matches 1 of 3 contacts',
      '+1, −1 unsaved',
    ]);
    expect((await editor.extension('rulelens/status'))?.live).toMatchObject({
      verdict: 'excluded',
      explanation: 'Member.tier_id is 7',
    });
    await editor.command('nextMiss');
    expect((await editor.extension('rulelens/status'))?.live?.explanation).toBe(
      'there is no record of Member',
    );
  });
});

test('the clause table says how many records must pass', async () => {
  const filters = [{ field: 'Member.tier_id', operator: 'EQUALS', values: [7] }];
  const { rulelens } = project(shopFiles({ 'a.segment.json': { atLeast: 2, filters } }));
  expect((await rulelens('preview', 'a.segment.json')).stdout).toMatch(
    /Member.tier_id EQUALS 7, in at least 2 records +0/,
  );
});
