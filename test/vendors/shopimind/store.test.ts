import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';
import { field, shopFiles } from '../../support/shopimind';

const stored = async (name: string, files: Record<string, unknown>) =>
  (await project(shopFiles(files)).preview(`${name}.definition.json`)).records;

describe('the store', () => {
  test('holds canonical contact ids and defaults', async () => {
    expect(await stored('Member', {})).toEqual([
      { id: 1, contact_id: 1, tier_id: 7, since: '2024-02-29', level: 'new' },
      { id: 2, contact_id: 2, tier_id: 8, level: 'old' },
    ]);
  });

  test('upserts in natural file order, keeping ids and the values not given', async () => {
    const files = {
      'Tier.10.records.json': [{ title: 'Silver', perk: 'last' }],
      'sub/Tier.2.records.json': [
        { title: 'Gold' },
        { title: 'Silver', perk: 'first' },
        { title: 'Tin' },
      ],
    };
    expect(await stored('Tier', files)).toEqual([
      { id: 7, title: 'Gold', perk: 'Free delivery' },
      { id: 8, title: 'Silver', perk: 'last' },
      { id: 9, title: 'Tin' },
    ]);
  });

  test('counts a default as part of the unique key, and follows a key that an id changes', async () => {
    const fields = [
      field('code', 'text'),
      field('currency', 'text', false, { default: 'EUR' }),
      field('note', 'text', false),
    ];
    const files = {
      'Pair.definition.json': { name: 'Pair', unique_keys: ['code', 'currency'], fields },
      'Pair.records.json': [{ id: 5, code: 'a' }],
      'Pair.2.records.json': [{ code: 'a', note: 'again' }],
      'Pair.3.records.json': [
        { id: 5, code: 'b' },
        { id: null, code: 'a' },
      ],
    };
    expect(await stored('Pair', files)).toEqual([
      { id: 5, code: 'b', currency: 'EUR', note: 'again' },
      { id: 6, code: 'a', currency: 'EUR' },
    ]);
  });

  test('loses no contact to an id in quotes', async () => {
    const files = shopFiles({
      'contacts.json': [{ email: 'c@example.com' }, { id_contact: '1' }],
      'a.segment.json': { filters: [] },
    });
    expect((await project(files).preview('a.segment.json')).total).toBe(2);
  });

  test('gives no row an id that a later one carries', async () => {
    expect(
      await stored('Tier', { 'Tier.records.json': [{ title: 'A' }, { id: 1, title: 'B' }] }),
    ).toMatchObject([{ id: 2 }, { id: 1 }]);
  });

  test('deletes by id or key, and replaces', async () => {
    expect(await stored('Tier', { 'Tier.delete.records.json': [7] })).toMatchObject([{ id: 8 }]);
    expect(await stored('Tier', { 'Tier.2.delete.records.csv': 'title\nSilver' })).toMatchObject([
      { id: 7 },
    ]);
    expect(await stored('Tier', { 'Tier.replace.records.json': [{ title: 'Tin' }] })).toEqual([
      { id: 9, title: 'Tin' },
    ]);
  });

  test('keeps composite keys apart, and large ids whole', async () => {
    const definition = {
      name: 'Pair',
      unique_keys: ['a', 'b'],
      fields: [field('a', 'text'), field('b', 'text'), field('__proto__', 'number', false)],
    };
    const records =
      '[{"a": "x", "b": "yz", "id": 9007199254740993}, {"a": "xy", "b": "z", "__proto__": 1}]';
    const { stdout } = await project(
      shopFiles({ 'Pair.definition.json': definition, 'Pair.records.json': records }),
    ).rulelens('preview', 'Pair.records.json', '--json');
    expect(stdout).toContain('{"id": 9007199254740993, "a": "x", "b": "yz"}');
    expect(stdout).toContain('{"id": 1, "a": "xy", "b": "z", "__proto__": 1}');
  });

  test('rejects a bad row alone, counting unreadable rows in its index', async () => {
    const text =
      '[{"title": "A"}, {"title": "B",}, {"perk": "x"}, {"id": 7, "title": "Silver"}, {"title": "D"}]';
    const { total, rejected } = await project(shopFiles({ 'Tier.2.records.json': text })).preview(
      'Tier.definition.json',
    );
    expect(total).toBe(4);
    expect(rejected).toEqual([
      { file: 'Tier.2.records.json', index: 1, errors: ['JSON does not allow a trailing comma.'] },
      { file: 'Tier.2.records.json', index: 2, errors: ['title is required.'] },
      {
        file: 'Tier.2.records.json',
        index: 3,
        errors: [expect.stringContaining('this key has the id 8, on line 3 of Tier.records.json')],
      },
    ]);
  });
});
