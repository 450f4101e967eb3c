import { describe, expect, test } from 'vitest';
import { withCustomers } from '../../support/fixture';
import { project } from '../../support/project';

describe('why', () => {
  test.for([
    ['["CUSTOMER.can_email"]', '2', 'CUSTOMER.can_email is false'],
    ['["not", ["CUSTOMER.can_sms"]]', '1', 'CUSTOMER.can_sms is null'],
    [
      '["and", ["CUSTOMER.can_email"], ["equals", "sv", ["CUSTOMER.language"]]]',
      '1',
      'CUSTOMER.language is "fi", not "sv"',
    ],
    [
      '["or", ["CUSTOMER.can_sms"], ["contains", ["CUSTOMER.tags"], "vip"]]',
      '2',
      'CUSTOMER.can_sms is null; CUSTOMER.tags is ["gold"], without "vip"',
    ],
    [
      '["or", ["CUSTOMER.can_sms"], ["contains", ["CUSTOMER.tags"], "gold"]]',
      '2',
      'CUSTOMER.tags contains "gold"',
    ],
    [
      '["contains", ["list", "fi", "en"], ["CUSTOMER.language"]]',
      '2',
      'CUSTOMER.language is "sv", which is not in ["fi", "en"]',
    ],
    [
      '["if", ["CUSTOMER.can_email"], true, ["CUSTOMER.can_sms"]]',
      '2',
      'CUSTOMER.can_email is false; CUSTOMER.can_sms is null',
    ],
    [
      '["let", "OK", ["not", ["CUSTOMER.can_email"]], ["and", ["OK"], ["OK"]]]',
      '2',
      'CUSTOMER.can_email is false',
    ],
    [
      '["any", ["for", "T", ["CUSTOMER.tags"], ["startswith", ["T"], "club"]]]',
      '1',
      'CUSTOMER.tags has "club-north", where startswith(T, "club")',
    ],
    [
      '["any", ["for", "T", ["CUSTOMER.tags"], ["startswith", ["T"], "club"]]]',
      '2',
      'CUSTOMER.tags is ["gold"], with no T where startswith(T, "club")',
    ],
  ])('%s for customer %s', async ([filter, id, why]) => {
    expect(
      (await project(withCustomers(filter)).preview('a.filter.json', '--sample', id)).sample.why,
    ).toBe(why);
  });
});

test('each clause is counted on all rows, also inside let and for', async () => {
  const { clauses } = await project(
    withCustomers(`
    ["let", "TAGS", ["CUSTOMER.tags"],
      ["and",
        ["CUSTOMER.can_email"],
        ["any", ["for", "T", ["TAGS"], ["or", ["equals", ["T"], "gold"], ["equals", ["T"], "bonus-member"]]]]
      ]
    ]`),
  ).preview();
  expect(clauses).toMatchObject([
    { clause: 'CUSTOMER.can_email', passes: 3, aloneRemoves: 1, aloneAdmits: 0 },
    { passes: 3, aloneRemoves: 1, aloneAdmits: 0 },
    { clause: 'T == "gold"', depth: 1, passes: 2, aloneRemoves: 0, aloneAdmits: 1 },
    { clause: 'T == "bonus-member"', passes: 1, aloneAdmits: 1 },
  ]);
});

test('an assumption counts rows, not uses', async () => {
  const { assumptions } = await project(
    withCustomers('["any", ["for", "T", ["CUSTOMER.tags"],\n["contains", ["T"], "o"]]]'),
  ).preview();
  expect(assumptions).toMatchObject([{ id: 'contains-substring', line: 2, rows: 3 }]);
});

test('the text preview has what the panel has', async () => {
  const { rulelens } = project(
    withCustomers(
      '["and", ["CUSTOMER.can_email"], ["startswith", ["CUSTOMER.address.city"], "O"]]',
    ),
  );
  expect((await rulelens('preview', 'a.filter.json', '--show', 'excluded', '--limit', '2')).stdout)
    .toMatchInlineSnapshot(`
      "a.filter.json
      matches 1 of 4 customers
      ██████████░░░░░░░░░░░░░░░░░░░░░░░░░░░░░░
      Data: customers.json

      Sample: Aino (1) matches
        ✓ CUSTOMER.can_email is true (a.filter.json:1:9)
        ✓ CUSTOMER.address.city is "Oulu", which starts with "O" (a.filter.json:1:33)

      Assumed, because Custobar does not document it
        ? "startswith" with null is false. Used for 2 customers in startswith(CUSTOMER.address.city, "O") (a.filter.json:1:33)
        ? Reading a field of a value that is not an object gives null. Used for 2 customers in CUSTOMER.address.city (a.filter.json:1:48)

      Clauses
        Clause                                  Passes  Remaining  Excluded only by this
        CUSTOMER.can_email                           3          3                      0
        startswith(CUSTOMER.address.city, "O")       1          1                      2
        "Only by this" counts the rows whose outcome changes if you delete that clause.

      Customers
        Customer   can_email  address.city  Why
        Björn (2)  false      null          excluded: CUSTOMER.can_email is false
        Clara (3)  true       null          excluded: CUSTOMER.address.city is null
        Rows 1–2 of 3. For --show: all 4, matching 1, excluded 3."
    `);
});

test("one row's failure does not stop the others", async () => {
  const result = await project({
    'customers.json': '[{"n": "12"}, {"n": 12}, {"n": "13"}]',
    'a.filter.json': '["startswith", ["CUSTOMER.n"], "1"]',
  }).preview();
  expect(result).toMatchObject({ total: 3, matched: 2, failed: 1 });
  expect(result.rows[1]).toEqual({
    label: 'customer 2',
    result: null,
    error: '"startswith" needs a string here, but got an integer: 12.',
  });
});

describe('events', () => {
  const filter = '["and", ["CUSTOMER.can_email"], ["EVENT.type"]]';

  test('join by id, email or phone, and strangers are counted', async () => {
    const result = await project({
      'customers.json':
        '[{"external_id": "7", "email": "a@example.com", "phone_number": "+358401234567", "can_email": true}]',
      'events.json': `{"events": [
        {"type": "A", "customer_id": 7}, {"type": "B", "email": "A@Example.com"},
        {"type": "C", "phone_number": "+358 40 1234567"}, {"type": "D", "customer_id": "8"}]}`,
      'a.filter.json': filter,
    }).preview();
    expect(result).toMatchObject({
      total: 4,
      matched: 3,
      withoutCustomer: 1,
      usesBuiltInSamples: false,
    });
    expect(result.rows[3].label).toBe('D, unknown customer 8');
  });

  test('are built-in samples, labelled so, when the project has none', async () => {
    expect(await project(withCustomers(filter)).preview()).toMatchObject({
      total: 4,
      usesBuiltInSamples: true,
      data: expect.stringContaining('built-in sample events'),
    });
  });

  test('are not the rows of a filter that binds the name itself', async () => {
    const result = await project(withCustomers('["let", "EVENT", true, ["EVENT"]]'), {
      'events.json': '[{"type": "A"}]',
    }).preview();
    expect(result.total).toBe(4);
  });
});

describe('a transform', () => {
  const results = async (source: string, text: string) => {
    const files = {
      'a.transform.json': '["SRC.id"]',
      'a.cases.json': JSON.stringify({ source }),
      [source]: text,
    };
    return (await project(files).preview('a.transform.json')).rows.map(
      ({ result }: { result: unknown }) => result,
    );
  };

  test.for([
    ['a list', 'x.json', '[{"id": 1}, {"id": 2}]', [1, 2]],
    ['a list under its only key', 'x.json', '{"orders": [{"id": 1}, {"id": 2}]}', [1, 2]],
    ['a list in a reply', 'x.json', '{"count": 1, "orders": [{"id": 1}], "next": null}', [1]],
    ['one object that starts with a list', 'x.json', '{"variants": [{"id": 1}], "id": 5}', [5]],
    ['lines', 'data/x.jsonl', '{"id": 1}\n{"id": 2}\n', [1, 2]],
    ['CSV', 'x.csv', 'id,name\n007,a\n8,b\n', ['007', '8']],
  ] as const)('reads its source as %s', async ([, name, text, expected]) => {
    expect(await results(name, text)).toEqual(expected);
  });

  test('keeps large ids from its source', async () => {
    const { rulelens } = project({
      'a.transform.json': '["SRC"]',
      'a.cases.json': '{"source": "x.json"}',
      'x.json': '[{"id": 9007199254740993}]',
    });
    expect((await rulelens('preview', 'a.transform.json', '--json')).stdout).toContain(
      '"result": {"id": 9007199254740993}',
    );
  });

  test.for([
    ['{"source": "gone.json"}', 'no file "gone.json"'],
    ['{"source": "../outside.json"}', 'outside the project'],
    ['{"cases": [}', 'a.cases.json'],
  ])('has no result, rather than samples, with the cases file %s', async ([cases, message]) => {
    const { rulelens } = project({ 'a.transform.json': '1', 'a.cases.json': cases });
    expect(await rulelens('preview', 'a.transform.json')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
