import { expect, test } from 'vitest';
import { mockApi } from '../../support/mock-api';
import { bikes } from '../../support/shapes';

const withBike = (item: object, alias = 'bikes') => ({
  customObjects: { data: [{ alias, data: [item] }] },
});
const ana = {
  email: 'ana@example.com',
  firstname: 'Ana',
  ...withBike({ name: 'Tourer', attributes: { gears: '8' } }),
};
const include = '?includeCustomObjects=true';
const mautic = () =>
  mockApi(
    { 'bikes.definition.json': JSON.stringify(bikes), 'a.mautic.json': JSON.stringify(ana) },
    { clock: { now: () => Date.UTC(2026, 0, 1, 12), waitUntil: async () => {} } },
  );

test('a new contact is answered as in the preview, with its items only on request', async () => {
  const { call, preview } = await mautic();
  const { status, body } = await preview('a.mautic.json');
  expect(await call(`POST /api/contacts/new${include}`, ana)).toMatchObject({ status, body });
  expect((await call('GET /api/contacts/1')).body.contact).not.toHaveProperty('customObjects');
  expect((await call('GET /api/contacts/1?includeCustomObjects=false')).body).toEqual(body);
  expect((await call('POST /api/contacts/new', { email: 'ANA@example.com' })).status).toBe(200);
});

test('PATCH keeps what it is not given, and PUT clears it but for the links', async () => {
  const { call } = await mautic();
  await call('POST /api/contacts/new', ana);
  const patched = await call(`PATCH /api/contacts/1/edit${include}`, {
    email: 'a@example.com',
    ...withBike({ id: 1, attributes: { colour: 'b' } }),
  });
  expect(patched.body.contact).toMatchObject({
    fields: { all: { firstname: 'Ana' } },
    customObjects: {
      data: [{ data: [{ id: 1, name: 'Tourer', attributes: { gears: 8, colour: 'b' } }] }],
    },
  });
  const { contact } = (await call(`PUT /api/contacts/1/edit${include}`, { email: 'a@example.com' }))
    .body;
  expect([contact.customObjects, contact.fields.all]).toEqual([
    patched.body.contact.customObjects,
    { id: 1, email: 'a@example.com' },
  ]);
  expect((await call('POST /api/contacts/new', { email: ana.email })).body.contact.id).toBe(2);
  expect([
    (await call('PATCH /api/contacts/9/edit', {})).status,
    (await call('PUT /api/contacts/9/edit', {})).status,
  ]).toEqual([404, 201]);
});

test.for([
  [withBike({ name: 'A' }, 'boats'), 'Custom Object with alias = boats was not found'],
  [withBike({ id: 23 }), 'Custom Item with ID = 23 was not found'],
  [withBike({ name: 'A', attributes: { size: 1 } }), 'Custom field with alias size was not found.'],
] as const)('%j saves nothing', async ([payload, message]) => {
  const { call } = await mautic();
  expect((await call('POST /api/contacts/new', payload)).body).toEqual({
    errors: [{ code: 400, message, details: [] }],
  });
  expect((await call('GET /api/contacts/1')).status).toBe(404);
});

test('contacts of a batch succeed or fail one by one', async () => {
  const { call } = await mautic();
  const { status, body } = await call('POST /api/contacts/batch/new', [withBike({ id: 5 }), ana]);
  expect({ status, ...body }).toMatchObject({
    status: 201,
    statusCodes: [400, 201],
    contacts: { 1: { id: 1 } },
    errors: { 0: { code: 400 } },
  });
  expect((await call('POST /api/contacts/new', [ana])).status).toBe(400);
});

test("a form works as JSON does, as Mautic's own client sends one", async () => {
  const { call } = await mautic();
  const form =
    '0[email]=b@example.com&0[customObjects][data][0][id]=7&0[customObjects][data][0][data][0][name]=Racer';
  const { body } = await call(`POST /api/contacts/batch/new${include}`, form, {
    'content-type': 'application/x-www-form-urlencoded',
  });
  expect(body.contacts[0].customObjects.data[0]).toMatchObject({
    alias: 'bikes',
    data: [{ name: 'Racer' }],
  });
});

test('a blank keeps the old value, and a bad email changes nothing', async () => {
  const { call } = await mautic();
  const edit = async (body: object) => (await call('PATCH /api/contacts/1/edit', body)).body;
  await call('POST /api/contacts/new', { ...ana, tags: 'a, b' });
  expect((await edit({ firstname: '', tags: ['c', '-a'] })).contact).toMatchObject({
    fields: { all: { firstname: 'Ana' } },
    tags: [{ tag: 'b' }, { tag: 'c' }],
  });
  expect((await edit({ email: 'ana@', firstname: 'X' })).errors[0].message).toMatch(/^email: /);
  expect((await edit({ lastname: null, overwriteWithBlank: 1 })).contact.fields.all).toEqual({
    id: 1,
    email: ana.email,
    firstname: 'Ana',
    lastname: null,
  });
});

test('an edit to a taken email merges the two contacts', async () => {
  const { call } = await mautic();
  await call('POST /api/contacts/new', { ...ana, tags: ['a'], points: 2, city: 'Oulu' });
  await call('POST /api/contacts/new', {
    email: 'b@example.com',
    firstname: 'B',
    tags: ['b'],
    points: 3,
  });
  const { body } = await call(`PATCH /api/contacts/2/edit${include}`, { email: ana.email });
  expect(body.contact).toMatchObject({
    id: 2,
    points: 5,
    tags: [{ tag: 'b' }, { tag: 'a' }],
    fields: { all: { email: ana.email, firstname: 'B', city: 'Oulu' } },
    customObjects: { data: [{ alias: 'bikes' }] },
  });
  expect((await call('GET /api/contacts')).body.total).toBe(1);
  expect((await call('GET /api/contacts/1')).body.contact.id).toBe(2);
});

test.for([
  ['search=email:ana@example.com', [1, 2]],
  ['search=email:%2Bana@example.com', [1]],
  ['search=!tag:vip', [2, 3]],
  ['search=name:ana AND city:"new york"', [2]],
  ['search=york', [2]],
  ['search=email:*.au', [2]],
  ['search=ids:1,3', [1, 3]],
  ['search=is:anonymous', [3]],
  ['where[0][col]=points&where[0][expr]=gte&where[0][val]=10', [1]],
  ['where[0][col]=city&where[0][expr]=in&where[0][val]=Oulu,Nice', [1]],
  ['where[0][col]=email&where[0][expr]=isNull', [3]],
  ['search=segment:vip', 501],
  ['search=a OR b', 501],
] as const)('the list for %s', async ([query, expected]) => {
  const { call } = await mockApi({
    'contacts.csv':
      'id,email,firstname,city,points,tags\n1,ana@example.com,Ana,Oulu,12,"vip,club"\n2,ana@example.com.au,Ana,New York,9,\n3,,,,,\n',
  });
  const { status, body } = await call(`GET /api/contacts?${query}`);
  expect(status === 200 ? Object.keys(body.contacts).map(Number) : status).toEqual(expected);
});
