import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';
import { bikes } from '../../support/shapes';

const withField = (field: object) => ({
  ...bikes,
  customFields: [...bikes.customFields, { label: 'X', alias: 'x', ...field }],
});
const contact = (...data: unknown[]) => ({
  email: 'a@example.com',
  customObjects: { data: [{ alias: 'bikes', data }] },
});
const stock = [{ id: 5, name: 'Tourer', attributes: { gears: 21, colour: 'b' } }];
const shop = (payload: unknown, object: object = bikes, items: unknown = stock) =>
  project({
    'bikes.definition.json': JSON.stringify(object),
    'bikes.records.json': JSON.stringify(items),
    'a.mautic.json': JSON.stringify(payload),
  });
const post = (...args: Parameters<typeof shop>) => shop(...args).preview('a.mautic.json');
const itemsAfter = async (...args: Parameters<typeof shop>) =>
  (await post(...args)).body.contact.customObjects.data[0].data;

describe('a value', () => {
  test.for([
    ['text', true, '1', 'warning'],
    ['text', null, '', ''],
    ['int', '9000', 9000, ''],
    ['int', 12.9, 12, 'warning'],
    ['int', 'abc', 0, 'warning'],
    ['int', null, 0, ''],
    ['email', '0', '0', ''],
    ['phone', '+358 40 1234567', '+358 40 1234567', ''],
    ['date', '2026/12/29', '2026-12-29', ''],
    ['date', '3 March 2026', '2026-03-03', ''],
    ['date', '2026-02-30', '2026-03-02', 'warning'],
    ['date', '03/04/2026', '2026-03-04', 'warning'],
    ['date', '', null, ''],
    ['date', 'Sept 5, 2026', 'Sept 5, 2026', 'warning'],
    ['datetime', '2026-01-05 9:30', '2026-01-05T09:30:00+00:00', ''],
    ['datetime', '2026-01-05T09:30:01+0200', '2026-01-05T09:30:01+02:00', ''],
  ] as const)('%s %j is stored as %j', async ([type, x, stored, severity]) => {
    const args = [contact({ name: 'A', attributes: { x } }), withField({ type })] as const;
    expect((await itemsAfter(...args))[0].attributes.x).toEqual(stored);
    expect((await shop(...args).diagnostics()).map((each) => each.severity).join()).toBe(severity);
  });

  test.for([
    [{ type: 'email' }, 'a@b', "'a@b' is not a valid email address."],
    [{ type: 'url' }, 'example.com', "'example.com' is not a valid URL address."],
    [{ type: 'phone' }, '040 1234567', "'040 1234567' is not a valid phone number."],
    [{ type: 'date' }, '31/12/2026', 'Failed to parse'],
    [{ type: 'text', required: true }, undefined, 'Field X (x) is required. Fill in some value.'],
    [
      { ...bikes.customFields[2], alias: 'x' },
      ['Red'],
      "Value 'Red' does not exist in the list of options of field 'Trims' (x). Possible values: r,b",
    ],
  ] as const)('%j refuses %j', async ([field, x, message]) => {
    expect(
      await post(contact({ name: 'A', attributes: { x } }), withField(field), []),
    ).toMatchObject({
      status: 400,
      body: { errors: [{ code: 400, message: expect.stringContaining(message), details: [] }] },
    });
  });
});

describe('items', () => {
  test('a new one gets the defaults and the next id, and an update keeps what it leaves out', async () => {
    expect(
      await itemsAfter(
        contact({ id: '5', attributes: { trims: 'r, b,r' } }, { id: 0, name: 'Kid' }),
      ),
    ).toMatchObject([
      { id: 6, name: 'Kid', attributes: { gears: 0, colour: 'r', trims: [] } },
      { id: 5, name: 'Tourer', attributes: { gears: 21, colour: 'b', trims: ['r', 'b'] } },
    ]);
  });

  test('a match on the unique fields resets the rest, and says so', async () => {
    const args = [
      contact({ name: 'Same', attributes: { x: 'F-1' } }),
      withField({ type: 'text', isUniqueIdentifier: true }),
      [{ ...stock[0], attributes: { x: 'F-1', gears: 21, colour: 'r' } }],
    ] as const;
    expect(await itemsAfter(...args)).toMatchObject([{ id: 5, attributes: { gears: 0 } }]);
    expect(await shop(...args).diagnostics()).toMatchObject([
      { message: expect.stringContaining('resets gears.') },
    ]);
  });

  test('a new one does not take an id that a later one is sent with', async () => {
    const loose = project({
      'a.mautic.json': JSON.stringify(contact({ name: 'New' }, { id: 1, name: 'Old' })),
    });
    const { body } = await loose.preview('a.mautic.json');
    expect(body.contact.customObjects.data[0].data).toMatchObject([
      { id: 2, name: 'New' },
      { id: 1, name: 'Old' },
    ]);
  });

  test('the response has the ten newest', async () => {
    const { customObjects } = (
      await post(contact(...Array.from({ length: 12 }, () => ({ name: 'A' }))))
    ).body.contact;
    expect(customObjects.data[0].data).toHaveLength(10);
    expect(customObjects.meta).toEqual({ page: { number: 1, size: 10 }, sort: '-dateAdded' });
  });

  test('in a batch a failure stores nothing and stops no other', async () => {
    const { status, body } = await post([
      contact({ name: 'Lost' }, { id: 99 }),
      contact({ name: 'A' }),
      contact({ name: 'B' }),
    ]);
    expect([status, body.statusCodes, body.errors]).toEqual([
      201,
      [400, 201, 200],
      { 0: { code: 400, message: 'Custom Item with ID = 99 was not found', details: [] } },
    ]);
    expect(body.contacts[2]).toMatchObject({
      id: 1,
      customObjects: {
        data: [
          {
            data: [
              { id: 7, name: 'B' },
              { id: 6, name: 'A' },
            ],
          },
        ],
      },
    });
    expect((await post(Array.from({ length: 201 }, () => ({})))).status).toBe(500);
  });

  test.for([{}, { 'bikes.definition.json': JSON.stringify(bikes) }])(
    'what the project lacks is unchecked: %#',
    async (files) => {
      const loose = project({
        ...files,
        'a.mautic.json': JSON.stringify(contact({ id: 99, attributes: { gears: 3 } })),
      });
      expect(await loose.diagnosticLines()).toEqual([]);
      expect(await loose.preview('a.mautic.json')).toMatchObject({
        status: 201,
        notices: [expect.stringContaining('unchecked')],
      });
    },
  );
});

const block = { alias: 'bikes', data: [{ name: 'A' }] };
test.for([
  [{ customObjects: [block] }, 'silently-ignored', 0],
  [{ customObjects: block }, 'silently-ignored', 0],
  [{ customObjects: { data: block } }, 'silently-ignored', 0],
  [{ custom_objects: { data: [block] } }, 'silently-ignored', 0],
  [{ customObjects: { data: [{ alias: 'gone', items: block.data }] } }, 'silently-ignored', 0],
  [{ customObjects: { data: [{ ...block, id: 7, alias: 'cars' }] } }, 'silently-ignored', 1],
  [contact({ name: 'A', gears: 3 }), 'silently-ignored', 1],
  [contact({ name: 'A', attributes: { colour: 'Blue' } }), 'silently-changed', 1],
] as const)('%j succeeds, with a warning', async ([payload, code, objects]) => {
  const { status, body } = await post(payload);
  expect([status, body.contact.customObjects?.data.length ?? 0]).toEqual([201, objects]);
  expect(await shop(payload).diagnostics()).toMatchObject([{ severity: 'warning', code }]);
});

test.for([
  [{ type: 'radio_group' }, /Did you mean "select"/],
  [{ type: 'text', alias: 'gears' }, /earlier field/],
  [{ type: 'email', defaultValue: 'nobody' }, /not a valid email/],
  [
    {
      type: 'select',
      options: [
        { label: 'A', value: 1 },
        { label: 'B', value: '1' },
      ],
    },
    /earlier option/,
  ],
] as const)('the field %j is an error', async ([field, message]) => {
  expect(await shop({}, withField(field), []).diagnostics()).toMatchObject([
    { severity: 'error', message: expect.stringMatching(message) },
  ]);
});

test('items load from CSV, and are listed as Mautic has them', async () => {
  const { records } = await project({
    'bikes.definition.json': JSON.stringify(bikes),
    'bikes.records.csv': 'id,name,attributes.gears,trims\n4,Kid,3,"r,b"\n',
  }).preview('bikes.definition.json');
  expect(records).toEqual([
    { id: 4, name: 'Kid', attributes: { gears: 3, colour: 'r', trims: ['r', 'b'] } },
  ]);
});

test.for([
  [{ type: 'int' }, 2 ** 31 - 1, 201],
  [{ type: 'int' }, -(2 ** 31), 201],
  [{ type: 'int' }, 2 ** 31, 400],
  [{ type: 'int' }, '-6412345678901', 400],
  [{ type: 'phone' }, '+49 100 1234', 400],
  [{ type: 'phone' }, '+49 30 901820', 201],
] as const)('in a field %j, %j gives %i', async ([field, x, status]) => {
  expect((await post(contact({ name: 'A', attributes: { x } }), withField(field))).status).toBe(
    status,
  );
});

test.for([
  ['26-03-01', '2026-03-01'],
  ['99-12-31', '1999-12-31'],
  ['3/1/85', '1985-03-01'],
])('the date %s is %s', async ([x, stored]) => {
  const [item] = await itemsAfter(
    contact({ name: 'A', attributes: { x } }),
    withField({ type: 'date' }),
  );
  expect(item.attributes.x).toBe(stored);
});

test("an update cannot take another item's unique value, unless that one has just given it up", async () => {
  const object = withField({ type: 'text', isUniqueIdentifier: true });
  const items = ['a', 'b'].map((x, index) => ({ id: index + 1, name: x, attributes: { x } }));
  const update = (id: number, x: string) => ({ id, attributes: { x } });
  expect((await post(contact(update(2, 'a')), object, items)).body.errors[0].message).toContain(
    'Item 1 has',
  );
  expect((await post(contact(update(1, 'c'), update(2, 'a')), object, items)).status).toBe(201);
});

test('an update is checked whole, and "0" is no name', async () => {
  const required = withField({ type: 'text', required: true });
  expect((await post(contact({ id: 5, name: 'B' }), required)).body.errors[0].message).toContain(
    '(x) is required',
  );
  expect((await post(contact({ name: '0' }))).status).toBe(400);
  expect(await itemsAfter(contact({ id: 5, name: '0' }))).toMatchObject([{ name: 'Tourer' }]);
});
