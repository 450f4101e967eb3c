// What Custobar's shop plugins send and read, and what a datasync target then delivers.
import { expect, test } from 'vitest';
import { instantClock, mockApi } from '../../support/mock-api';
import { project } from '../../support/project';

const line = {
  sale_external_id: '000000088',
  sale_date: '2026-05-04T10:11:12+00:00',
  sale_customer_id: null,
  sale_email: 'guest@example.com',
  sale_phone_number: '040 123 4567',
  sale_state: 'COMPLETE',
  external_id: 1,
  product_id: 71,
  quantity: '1.0000',
  unit_price: 1290,
};

test('a customer that the editor only warns about is taken, and the warning is logged', async () => {
  const { call, log } = await mockApi();
  const customers = [{ external_id: '2', phone_number: '040 123 4567', store_id: 1 }];
  expect(
    (await call('POST /api/customers/upload/', { customers }, { authorization: 'Token abc' })).body,
  ).toEqual({ response: 'ok' });
  expect(log[0]).toMatch(/Accepted, but: .*phone_number must be in international form/);
  expect((await call('GET /api/data/customers/?external_id=2')).body.customers).toEqual(customers);
});

test("a sale's line is replaced by its ids, and kept apart from another sale's", async () => {
  const { call } = await mockApi();
  await call('POST /api/sales/upload/', {
    sales: [line, { ...line, sale_external_id: '89' }, { ...line, quantity: 2 }],
  });
  expect((await call('GET /rulelens/sales')).body.sales).toMatchObject([
    { sale_external_id: '000000088', product_id: '71', quantity: 2 },
    { sale_external_id: '89', quantity: 1 },
  ]);
});

test.for([
  ['sales', { ...line, sale_date: null }, 'needs "sale_date"'],
  ['sales', { ...line, unit_price: 12.9 }, 'whole cents'],
  ['sales', { ...line, sale_currency: 'SEK' }, 'together'],
  ['shops', { name: 'Main' }, 'needs "external_id"'],
  ['shops', { external_id: '1', shop_type: 'web' }, '"offline" or "online"'],
] as const)('%s refuse %j', async ([kind, row, reason]) => {
  const { call } = await mockApi();
  expect((await call(`POST /api/${kind}/upload/`, { [kind]: [row] })).body.error.reason).toContain(
    reason,
  );
  expect((await call(`GET /rulelens/${kind}`)).body[kind]).toEqual([]);
});

test('customers are filtered by any field, and paged by next_url', async () => {
  const { call } = await mockApi({
    'customers.csv': 'external_id,can_email,tags\n1,true,"a,b"\n2,,b\n3,true,b\n4,true,c\n',
  });
  const first = (
    await call('GET /api/data/customers/?can_email=true&tags=b&limit=1&fields=external_id')
  ).body;
  expect(first.customers).toEqual([{ external_id: '1' }]);
  expect((await call(`GET ${first.next_url}`)).body).toEqual({
    customers: [{ external_id: '3' }],
    count: 2,
  });
  expect((await call('GET /api/data/customers/?can_email=false')).body.count).toBe(1);
});

test('a datasync target delivers the changes of each upload, in order', async () => {
  const sent: unknown[] = [];
  const { call } = await mockApi(
    {
      'customers.json': '[{"external_id": "1", "city": "Oulu"}]',
      'shop.datatarget.json': '{"datatarget_type": "datasync", "name": "Shop"}',
      'shop.outlet.json':
        '{"outlet_type": "webhook", "max_batch_size": 1, "request": {"url": "http://localhost/"}}',
    },
    {
      clock: instantClock(),
      transport: async ({ body }) => (sent.push(...JSON.parse(body)), { status: 200 }),
    },
  );
  await call('POST /api/customers/upload/', [
    { external_id: '1', city: 'Oulu' },
    { external_id: '2' },
    { external_id: '2', city: 'Nice' },
  ]);
  await call('POST /api/sales/upload/', [line]);
  await call('POST /api/products/upload/', [{ external_id: 'A', price: 100 }]);
  await call('POST /api/products/upload/', [{ external_id: 'A', language: 'fi', title: 'Muki' }]);
  await call('POST /api/customers/upload/', [{ external_id: '1', is_deleted: true }]);
  await expect
    .poll(() => sent)
    .toEqual([
      { type: 'customer', data: { external_id: '2', city: 'Nice' } },
      { type: 'product', data: { external_id: 'A', price: 100 } },
      {
        type: 'product',
        data: {
          external_id: 'A',
          price: 100,
          versions: { language: { fi: { language: 'fi', title: 'Muki' } } },
        },
      },
      { type: 'customer', data: { external_id: '1', city: 'Oulu', is_deleted: true } },
    ]);
  const { entries } = (
    await call('GET /api/datatargets/shop/outlets/shop/log/?order=ascending&limit=2')
  ).body;
  expect(entries).toMatchObject([{ after_update: '0' }, { after_update: '1' }]);
  expect(entries[0]).not.toHaveProperty('first_message_number');
});

test("an outlet's format is kept", async () => {
  const { call } = await mockApi({ 'a.datatarget.json': '{"description": "A PATCH body"}' });
  const outlet = { outlet_type: 'webhook', request: { url: 'http://localhost/', format: 'form' } };
  expect((await call('POST /api/datatargets/a/outlets/', outlet)).body.outlet.request.format).toBe(
    'form',
  );
  expect((await call('POST /api/datatargets/', { name: 'No type' })).status).toBe(400);
});

test('a datatarget and its messages have previews, and a PATCH body is valid', async () => {
  const { preview, diagnosticLines } = project({
    'a.datatarget.json': '{"datatarget_type": "messages", "name": "App"}',
    'a.outlet.json':
      '{"outlet_type": "webhook", "request": {"url": "https://example.com/", "content": "{(data)}", "is_batched": false}}',
    'a.messages.json': '[{"n": 1}, {"n": 2}]',
    'b.datatarget.json': '{"name": "Renamed"}',
  });
  const delivery = 'a.outlet.json: 2 messages in 2 requests, to https://example.com/';
  expect(await diagnosticLines()).toEqual([]);
  expect(await preview('a.datatarget.json')).toMatchObject({
    request: 'POST /api/datatargets/',
    delivery,
  });
  expect(await preview('a.messages.json')).toMatchObject({
    messages: [{ n: 1 }, { n: 2 }],
    delivery,
  });
  expect((await preview('b.datatarget.json')).request).toMatch(/^PATCH/);
});

test("a later row in the product's own language wins over its version, and defaults are shown", async () => {
  const { preview, diagnostics } = project({
    '1.products.json': JSON.stringify([
      {
        external_id: 'w',
        language: 'en',
        price: 1,
        visible: false,
        versions: { language: { en: { title: 'Old', brand: 'B', main_product_ids: ['gone'] } } },
      },
    ]),
    '2.products.json': '[{"external_id": "w", "language": "en", "title": "New"}]',
  });
  const { product, defaults } = await preview('2.products.json', '--language', 'en');
  expect([product.title, product.brand, defaults]).toEqual([
    'New',
    'B',
    { exclude_from_recommendations: true },
  ]);
  expect(await diagnostics()).toMatchObject([
    { message: 'No product has the external_id "gone".' },
  ]);
});

test('an event joins by its token', async () => {
  const { preview } = project({
    'customers.json': '[{"external_id": "1", "cb_token": "abc"}]',
    'events.json': '[{"customer_token": "abc"}, {"customer_token": "ABC"}]',
    'a.filter.json': '["and", ["EVENT.customer_token"], ["CUSTOMER.external_id"]]',
  });
  expect(await preview()).toMatchObject({ matched: 1, withoutCustomer: 1 });
});
