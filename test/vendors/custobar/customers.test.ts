import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';

/** Whether the project has exactly these customers, asked as a user would: with a filter. */
async function expectCustomers(files: Record<string, unknown>, expected: object[]) {
  const asLiteral = (value: unknown): unknown => {
    if (Array.isArray(value)) return ['list', ...value];
    return typeof value === 'object' && value
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asLiteral(inner)]))
      : value;
  };
  const texts = Object.entries(files).map(([name, rows]) => [
    name,
    typeof rows === 'string' ? rows : JSON.stringify(rows),
  ]);
  const filter = [
    'or',
    ...expected.map((customer) => ['equals', ['CUSTOMER'], asLiteral(customer)]),
  ];
  const shop = project({ ...Object.fromEntries(texts), 'a.filter.json': JSON.stringify(filter) });
  expect(await shop.preview()).toMatchObject({ total: expected.length, matched: expected.length });
}

describe('a second import', () => {
  const aino = {
    external_id: '1',
    email: 'aino@example.com',
    city: 'Oulu',
    mailing_lists: ['news'],
  };

  test('changes the keys sent, adds to lists and removes what is empty', () =>
    expectCustomers(
      {
        'customers.json': [aino],
        '2.customers.json': [
          { external_id: 1, city: '', can_sms: true, 'mailing_lists.add': ['club', 'news'] },
        ],
      },
      [
        {
          external_id: 1,
          email: 'aino@example.com',
          mailing_lists: ['news', 'club'],
          can_sms: true,
        },
      ],
    ));

  test('in CSV takes .add as a header, and leaves a field alone for an empty cell', () =>
    expectCustomers(
      {
        'customers.json': [aino],
        '2.customers.csv': 'external_id;city;mailing_lists.add\n1;;club,sale\n',
      },
      [{ ...aino, mailing_lists: ['news', 'club', 'sale'] }],
    ));

  test('by email updates everyone who has it now', () =>
    expectCustomers(
      {
        'customers.json': [
          ...['1', '2', '3'].map((external_id) => ({ external_id, email: 'home@example.com' })),
          { external_id: '3', email: 'moved@example.com' },
          { email: 'home@example.com', can_email: true },
        ],
      },
      [
        { external_id: '1', email: 'home@example.com', can_email: true },
        { external_id: '2', email: 'home@example.com', can_email: true },
        { external_id: '3', email: 'moved@example.com' },
      ],
    ));

  test('gives an id to a customer who had only an email', () =>
    expectCustomers({ 'customers.json': [{ email: aino.email, can_sms: true }, aino] }, [
      { ...aino, can_sms: true },
    ]));

  test('deletes for good', () =>
    expectCustomers(
      {
        'customers.json': [
          aino,
          { external_id: '2', is_deleted: 'true' },
          { external_id: '2', is_deleted: false },
        ],
      },
      [aino],
    ));

  test('merges events only by their external_id', async () => {
    const view = { type: 'BROWSE', date: '2026-01-05', customer_id: '1' };
    const shop = project({
      'events.json': JSON.stringify([
        view,
        view,
        { ...view, external_id: 'e' },
        { external_id: 'e', path: '/a' },
      ]),
      'a.filter.json': '["equals", ["EVENT.type"], "BROWSE"]',
    });
    expect(await shop.preview()).toMatchObject({ total: 3, matched: 3 });
  });
});

test('an invalid customer is reported, and still counts', async () => {
  const shop = project(`
    //- /customers.json
    [
      {"first_name": "Aino", "can_email": true},
      {"email": "b.example.com", "phone_number": "040 123", "country": "UK", "shoe_size": 39}
    ]
    //- /events.json
    [{"type": "browse", "customer_id": "1"}]
    //- /a.filter.json
    ["CUSTOMER.can_email"]`);
  expect(await shop.diagnosticLines()).toEqual([
    'customers.json:2:3 warning missing-field',
    'customers.json:3:13 warning invalid-field',
    'customers.json:3:46 warning invalid-field',
    'customers.json:3:68 warning invalid-field',
    'events.json:1:2 info missing-field',
    'events.json:1:11 warning invalid-field',
  ]);
  expect(await shop.preview()).toMatchObject({ total: 2, matched: 1 });
});

test("a transform's results meet the rules of what it produces", async () => {
  const shop = project(`
    //- /a.transform.json
    {"external_id": ["SRC.id"], "price": ["SRC.price"], "titel": "x"}
    //- /a.cases.json
    {"produces": "product", "cases": [
      {"name": "euros", "input": {"SRC": {"id": 1, "price": 10.5}}, "expect": {"external_id": 1, "price": 10.5, "titel": "x"}}
    ]}`);
  const own = (await shop.diagnostics()).filter(({ file }) => file === 'a.transform.json');
  expect(own.map(({ column, severity, message }) => [column, severity, message])).toEqual([
    [29, 'warning', expect.stringContaining('whole cents')],
    [53, 'warning', expect.stringContaining('Did you mean "title"?')],
  ]);
  expect(await shop.rulelens('test')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('not a valid product'),
  });
});
