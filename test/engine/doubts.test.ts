import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { commitAll } from '../support/repository';

const customers = 'email,can_email,acme__spent\nann@example.com,yes,12.5\nbo@example.com,maybe,0\n';
const doubtful =
  '["and", ["not", ["CUSTOMER.can_sms"]], ["CUSTOMER.can_email"], ["CUSTOMER.acme__spent"]]';

describe('the caveats of a preview', () => {
  const files = {
    'customers.csv': customers,
    'a.filter.json': doubtful,
    'b.filter.json': '["CUSTOMER.can_email"]',
  };

  test.for([['export', 'a.filter.json'], ['compare', 'a.filter.json', 'b.filter.json'], ['diff']])(
    'are on the standard error of %s',
    async (args) => {
      const shop = project(files, { 'a.filter.json': '["CUSTOMER.can_email"]' });
      commitAll(shop.folder);
      shop.write(
        'a.filter.json',
        doubtful.replace('["CUSTOMER.acme__spent"]', '["not", ["CUSTOMER.acme__spent"]]'),
      );
      const { caveats } = await shop.preview();
      expect(caveats).toEqual(['a value cannot be read for 1 customer', 'no customer has can_sms']);
      const { stderr } = await shop.rulelens(...args);
      for (const caveat of caveats) expect(stderr).toContain(caveat);
    },
  );

  test('come with its guesses and assumptions in an export', async () => {
    const shop = project(files);
    const { guesses, assumptions } = await shop.preview();
    const { stderr } = await shop.rulelens('export', 'a.filter.json');
    expect([guesses.length, assumptions.length]).not.toContain(0);
    for (const text of [...guesses, ...assumptions.map(({ rule }: { rule: string }) => rule)]) {
      expect(stderr).toContain(text);
    }
  });

  test('name nobody in a diff without --rows', async () => {
    const shop = project(files, { 'a.filter.json': 'false' });
    commitAll(shop.folder);
    shop.write('a.filter.json', doubtful);
    const { stdout, stderr } = await shop.rulelens('diff', '--format', 'markdown');
    expect(stdout).toContain('Caveat: no customer has can_sms.');
    expect(stdout + stderr).not.toContain('@example.com');
  });
});

test('a clean result has no doubts', async () => {
  const shop = project({
    'customers.csv': 'email,can_email\nann@example.com,yes\n',
    'a.filter.json': '["CUSTOMER.can_email"]',
  });
  expect((await shop.rulelens('export', 'a.filter.json')).stderr).toBe('Exported 1 customer.');
});

test('eval says what it assumed and what its input lacks, and still exits 0', async () => {
  const shop = project({
    'a.filter.json': '["or", ["CUSTOMER.can_sms"], ["CUSTOMER.acme__spent"]]',
    'in.json': '{"CUSTOMER": {"acme__spent": 0}}',
  });
  expect(await shop.rulelens('eval', 'a.filter.json', '--input', 'in.json')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^Caveat: the input has no value for CUSTOMER\.can_sms\.\n(?:.*\n)*Assumed: /,
    ),
  });
});

test.for([
  ['["not", ["CUSTOMER.can_sms"]]', /no customer has can_sms/],
  ['["CUSTOMER.can_email"]', /No result for 1 customer/],
  ['["contains", ["get", "acme__spent", ["CUSTOMER"]], "1"]', /No result for 2 customers/],
] as const)('copying %s asks first', async ([filter, pattern]) => {
  const editor = await edit(`//- /customers.csv\n${customers}//- /a.filter.json\n${filter}`);
  expect(await editor.command('compactJson')).toMatchObject({
    hasProblems: true,
    message: expect.stringMatching(pattern),
  });
});

test('a filter that matches everyone, whatever the data, has a caveat', async () => {
  const filter = '["or", ["CUSTOMER.can_email"], ["not", ["CUSTOMER.can_email"]]]';
  const shop = project({
    'customers.csv': 'email,can_email\nann@example.com,yes\n',
    'a.filter.json': filter,
  });
  expect((await shop.preview()).caveats).toEqual(['it matches everyone, whatever the data']);
});

test('a transform is unchecked until it says what it produces', async () => {
  const editor = await edit('//- /a.transform.json\n{"price": 19.9}');
  expect((await editor.lenses())[0]).toContain('its results are unchecked');
  await editor.command('setProduces', 'product');
  expect((await editor.lenses())[0]).toMatch(/^transforms 0 of 2 inputs, 2 rejected/);
});

test.for(['customer', 'event', 'product'])(
  'the starter of a transform to a %s is checked, and valid',
  async (answer) => {
    const editor = await edit('//- /rulelens.json\n{}');
    const folder = editor.uri.replace(/\/[^/]*$/, '');
    const files = await editor.extension('rulelens/starterFiles', {
      id: 'transform',
      folder,
      name: 'web',
      answer,
    });
    const shop = project(Object.fromEntries(files.map(({ name, text }) => [name, text])));
    expect(await shop.preview('web.transform.json')).toMatchObject({
      total: 2,
      rejected: 0,
      caveats: [],
    });
    expect(await shop.diagnostics()).toEqual([]);
  },
);

describe('local-field', () => {
  const open = (filter: string, settings = {}) =>
    edit(`//- /rulelens.json
${JSON.stringify({ ...settings, sources: { 'a.csv': { kind: 'customers', columns: { Newsletter: 'can_email' } } } })}
//- /a.csv
email,Newsletter,Total Orders,acme__tier
ann@example.com,yes,0,gold
bo@example.com,no,3,
//- /a.filter.json
${filter}`);

  test("maps a column to one of the account's own fields", async () => {
    const editor = await open('["equals", ["CUSTOMER.Total$0 Orders"], 3]');
    await editor.codes().toEqual(['local-field']);
    expect((await editor.lenses())[0]).toContain('it reads a column that Custobar does not have');
    expect(await editor.act('Read this column as acme__total_orders (in rulelens.json)')).toBe(
      '["equals", ["CUSTOMER.acme__total_orders"], 3]',
    );
    await editor.codes().toEqual([]);
    expect((await editor.lenses())[0]).toBe('matches 1 of 2 customers');
  });

  test('declares it', async () => {
    const editor = await open('["equals", ["get", "Total$0 Orders", ["CUSTOMER"]], 3]');
    await editor.act('Declare that your account has the field "Total Orders" (in rulelens.json)');
    await editor.codes().toEqual([]);
  });

  test('changes a header to the field that it is read as', async () => {
    const editor = await open('["not", ["CUSTOMER.News$0letter"]]');
    await editor.codes().toEqual(['local-field']);
    expect(await editor.act('Change to "can_email"')).toBe('["not", ["CUSTOMER.can_email"]]');
  });

  test('is not for a field with a prefix', async () => {
    await (await open('["equals", ["CUSTOMER.acme__tier"], "gold"]')).codes().toEqual([]);
  });
});
