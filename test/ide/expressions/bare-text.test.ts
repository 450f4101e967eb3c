// Text where a field or a number was meant.
import { describe, expect, test } from 'vitest';
import { Range } from 'vscode-languageserver';
import { edit } from '../../support/editor';
import { project } from '../../support/project';

const everything = Range.create(0, 0, 99, 0);
const files = {
  'rulelens.json': JSON.stringify({
    functions: {
      '>': { like: 'greater' },
      big: { like: 'greater_or_equal' },
      plus: { like: 'add' },
      lower: { like: 'lower' },
      lt: { params: ['any', 'any'], returns: 'boolean' },
    },
    fields: { customer: { spent: 'number', limit: 'integer', 'Total Orders': 'integer' } },
  }),
  'customers.json':
    '[{"external_id": "1", "can_email": true, "country": "FI", "spent": 120, "address": {"city": "Oulu"}}]',
};
const check = (filter: unknown, name = 'a.filter.json') =>
  project({ ...files, [name]: JSON.stringify(filter) }).diagnostics();

async function expectOneWarning(filter: unknown, code: string, wrong: string, right: string) {
  expect(await check(filter)).toMatchObject([{ code, severity: 'warning' }]);
  const text = JSON.stringify(filter);
  const editor = await edit(
    Object.entries({ ...files, 'a.filter.json': text })
      .map(([name, content]) => `//- /${name}\n${content}`)
      .join('\n'),
  );
  await editor.codes().toEqual([code]);
  const titles = (await editor.actions(everything)).map(({ title }) => title);
  expect(titles.join()).not.toContain('Delete');
  expect(await editor.act(titles[0], everything)).toBe(text.replace(wrong, right));
}

const sms = ['CUSTOMER.can_sms'];

describe('a name without its brackets', () => {
  test.each([
    ['can_email', 'can_email'],
    [['and', 'can_email', sms], 'can_email'],
    [['and', sms, 'can_email'], 'can_email'],
    [['or', sms, 'can_email'], 'can_email'],
    [['and', sms, ['not', 'is_deleted']], 'is_deleted'],
    [['if', 'can_email', sms, ['and', ['CUSTOMER.can_push'], ['CUSTOMER.can_post']]], 'can_email'],
    [['and', sms, ['if', ['CUSTOMER.can_push'], 'can_email', true]], 'can_email'],
    [['let', 'OK', 'can_email', ['and', ['OK'], sms]], 'can_email'],
    [['or', ['and', 'can_email', sms], ['and', sms, ['CUSTOMER.can_push']]], 'can_email'],
    [['let', 'GONE', 'is_deleted', ['and', ['not', ['GONE']], sms]], 'is_deleted'],
    [['and', sms, ['equals', 'can_email', true]], 'can_email'],
    [['and', sms, ['equals', 'country', 'FI']], 'country'],
    [['and', sms, ['not', ['equal', 'FI', 'country']]], 'country'],
    [['equals', 'address.city', 'Oulu'], 'address.city'],
    [['equals', sms, 'can_email'], 'can_email'],
    [['equals', ['lower', 'country'], 'fi'], 'country'],
    [['contains', 'mailing_lists', 'email'], 'mailing_lists'],
    [['contains', 'tags', ['CUSTOMER.city']], 'tags'],
    [['contains', ['list', 'FI', 'SE'], 'country'], 'country'],
    [['startswith', 'zip_code', '00'], 'zip_code'],
    [['any', ['for', 'T', 'tags', ['equals', ['T'], 'vip']]], 'tags'],
    [['>', 'spent', 100], 'spent'],
    [['lt', 100, 'spent'], 'spent'],
    [['big', ['CUSTOMER.spent'], 'limit'], 'limit'],
    [['>', 'CUSTOMER.spent', 100], 'CUSTOMER.spent', 'CUSTOMER.spent'],
    [['>', 'CUSTOMER.Total Orders', 1], 'CUSTOMER.Total Orders', 'CUSTOMER.Total Orders'],
    [['and', sms, 'customer.can_email'], 'customer.can_email', 'CUSTOMER.can_email'],
    [['and', sms, 'utm_source'], 'utm_source', 'EVENT.utm_source'],
    [['and', sms, 'can_emial'], 'can_emial', 'CUSTOMER.can_email'],
    [['and', sms, 'acme__club'], 'acme__club'],
    [['and', sms, ['not', ['equals', 'acme__tier', 'gold']]], 'acme__tier'],
  ])('%j', (filter, text, path = `CUSTOMER.${text}`) =>
    expectOneWarning(filter, 'literal-path', `"${text}"`, `["${path}"]`),
  );

  test.each([
    [['equals', ['EVENT.utm_medium'], 'email']],
    [['equals', 'email', ['EVENT.utm_medium']]],
    [['contains', ['CUSTOMER.tags'], 'company']],
    [['contains', ['list', 'email', 'city'], ['EVENT.utm_medium']]],
    [['startswith', ['EVENT.path'], 'customer.email']],
    [['equals', ['get', 'city', ['CUSTOMER']], 'Oulu']],
    [['equals', ['if', sms, 'phone_number', 'email'], ['EVENT.utm_medium']]],
    [['let', 'MEDIUM', 'email', ['equals', ['EVENT.utm_medium'], ['MEDIUM']]]],
  ])('%j is meant as text', async (filter) => {
    expect(await check(filter)).toEqual([]);
  });

  test("a transform's default value is meant as text", async () => {
    const transform = { name: ['or', ['SRC.name'], 'unknown'], keys: ['list', 'name'] };
    expect(await check(transform, 'a.transform.json')).toEqual([]);
  });

  test('the name of a function is not offered as a field', async () => {
    expect(await check(['and', 'not', sms])).toMatchObject([
      { code: 'literal-path', message: expect.stringContaining('call a function') },
    ]);
  });
});

describe('a number in quotes', () => {
  const spent = ['CUSTOMER.spent'];

  test.each([
    [['>', spent, '100'], 'argument-type'],
    [['let', 'LIMIT', '100', ['>', spent, ['LIMIT']]], 'argument-type'],
    [['big', '100', spent], 'argument-type'],
    [['lt', spent, '100'], 'argument-type'],
    [['>', ['plus', spent, 5], '100'], 'argument-type'],
    [['>', ['CUSTOMER.acme__points'], '100'], 'argument-type'],
    [['and', sms, ['not', ['equals', spent, '100']]], 'never-equal'],
    [['contains', ['list', 50, '100'], spent], 'never-equal'],
  ])('%j', (filter, code) => expectOneWarning(filter, code, '"100"', '100'));

  test('one fix mends a whole list', () =>
    expectOneWarning(['contains', ['list', '1', '2'], spent], 'never-equal', '"1","2"', '1,2'));

  test('text that is no plain number is named too', async () => {
    expect(await check(['>', spent, '99,90'])).toMatchObject([
      { code: 'argument-type', message: expect.stringContaining('Write a number without quotes') },
    ]);
  });

  test.each([
    [['>', ['CUSTOMER.zip_code'], '20000']],
    [['>', ['CUSTOMER.date_joined'], '2026']],
    [['>', ['CUSTOMER.acme__renewal'], '2026-06-24']],
  ])('%j compares texts', async (filter) => {
    expect(await check(filter)).toEqual([]);
  });
});
