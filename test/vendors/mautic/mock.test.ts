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
  expect(contact).toEqual({
    ...patched.body.contact,
    fields: { all: { id: 1, email: 'a@example.com' } },
  });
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
    contacts: [{ id: 1 }],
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
