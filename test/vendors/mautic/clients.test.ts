// A whole sync job through clients that other people wrote, and the requests of Mautic's PHP library.
import { createRequire } from 'node:module';
import { stringify } from 'qs';
import { expect, test } from 'vitest';
import { mockApi } from '../../support/mock-api';
import { bikes } from '../../support/shapes';

const require = createRequire(import.meta.url);
const files = { 'bikes.definition.json': JSON.stringify(bikes) };
const tourer = {
  customObjects: {
    data: [{ alias: 'bikes', data: [{ name: 'Tourer', attributes: { gears: 8 } }] }],
  },
};
const emails = ['ana', 'ben', 'cleo', 'dan', 'eva'].map((name) => `${name}@example.com`);

test('node-mautic', async () => {
  const { url, call } = await mockApi(files);
  const Connector = require('node-mautic');
  const { contacts } = new Connector({
    apiUrl: url,
    username: 'sync',
    password: 'test',
    timeoutInSeconds: 20,
  });
  for (const email of emails)
    await contacts.createContact({ email, city: 'Oulu', tags: ['new'], ...tourer });

  expect(
    Object.keys((await contacts.getContactByEmailAddress('BEN@example.com')).contacts),
  ).toEqual(['2']);
  expect((await contacts.queryContacts({ email: 'dan@example.com', city: 'oulu' })).total).toBe(1);
  const { contact } = await contacts.editContact(
    'PATCH',
    { firstname: 'Ben', city: '', tags: ['-new', 'vip'] },
    2,
  );
  expect(contact).toMatchObject({
    fields: { core: { firstname: { value: 'Ben' }, city: { value: null } } },
    tags: [{ tag: 'vip' }],
  });
  await contacts.addPoints(2, undefined, 7);
  await contacts.subtractPoints(2, {}, 2);
  await contacts.addDoNotContact(2);
  expect((await call('GET /api/contacts/2?includeCustomObjects=1')).body.contact).toMatchObject({
    points: 5,
    doNotContact: [{ channel: 'email', reason: 3 }],
    customObjects: { data: [{ data: [{ name: 'Tourer', attributes: { gears: 8 } }] }] },
  });

  await contacts.deleteContact(3);
  const pageAt = async (start: number) =>
    Object.keys((await contacts.listContacts({ start, limit: 3 })).contacts);
  expect([await pageAt(0), await pageAt(3)]).toEqual([['1', '2', '4'], ['5']]);
  await expect(contacts.getContact(3)).rejects.toThrow('404: Item was not found.');
});

test('mautic', async () => {
  const { url } = await mockApi(files);
  const Client = require('mautic');
  const { contacts } = new Client({
    baseUrl: `${url}/index.php/api`,
    auth: { username: 'sync', password: 'test' },
  });
  for (const email of emails) {
    const { status, data } = await contacts.create({
      email,
      includeCustomObjects: true,
      ...tourer,
    });
    expect([status, data.contact.customObjects.data.length, data.contact.fields.all]).toEqual([
      201,
      1,
      { id: data.contact.id, email },
    ]);
  }
  expect(
    Object.keys((await contacts.list({ search: 'email:cleo@example.com' })).data.contacts),
  ).toEqual(['3']);
  expect((await contacts.edit(3, { lastname: 'Roux' })).data.contact.fields.all.lastname).toBe(
    'Roux',
  );
  expect((await contacts.editOrCreate(99, { email: 'fay@example.com' })).status).toBe(201);
  expect((await contacts.delete(1)).status).toBe(200);
  const { data } = await contacts.list({ start: 2, limit: 2 });
  expect([data.total, Object.keys(data.contacts)]).toEqual([5, ['4', '5']]);
});

test("the PHP library's token, forms and batches", async () => {
  const { call } = await mockApi(files);
  const form = (route: string, body: object) =>
    call(route, stringify(body), { 'content-type': 'application/x-www-form-urlencoded' });
  const { access_token } = (
    await form('POST /oauth/v2/token', { grant_type: 'client_credentials' })
  ).body;
  await form('POST /api/contacts/batch/new', {
    ...emails.map((email) => ({ email })),
    access_token,
  });

  const edited = await form('PATCH /api/contacts/batch/edit', [{ id: 9 }, { id: 2, points: 4 }]);
  expect(edited).toMatchObject({
    status: 200,
    body: {
      statusCodes: [404, 200],
      contacts: { 1: { id: 2, points: 4 } },
      errors: { 0: { code: 404 } },
    },
  });
  const deleted = await call('DELETE /api/contacts/batch/delete?ids[0]=1&ids[1]=9');
  expect(deleted.body).toMatchObject({ contacts: [{ id: 1 }], errors: { 1: { code: 404 } } });
  await call('DELETE /api/contacts/batch/delete?ids=3,4');
  const { text } = await call('GET /api/contacts?orderBy=email&orderByDir=DESC&minimal=1');
  expect(text.match(/"\d+": \{/g)).toEqual(['"5": {', '"2": {']);
});
