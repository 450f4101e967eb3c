import { describe, expect, test } from 'vitest';
import type { HttpRequest } from '../../../server/src/mock/transport';
import { instantClock, mockApi, receiver } from '../../support/mock-api';

const numbered = (count: number) => Array.from({ length: count }, (_, index) => ({ n: index + 1 }));
const outletTo = (url: string, more = {}) => ({
  outlet_type: 'webhook',
  request: { url, headers: { Authorization: 'Bearer s3cret' }, content: { items: '{(data)}' } },
  ...more,
});

async function withTarget(options = {}) {
  const api = await mockApi({}, { clock: instantClock(), ...options });
  const { body } = await api.call('POST /api/datatargets/', {
    datatarget_type: 'messages',
    name: 'App',
  });
  const target = `/api/datatargets/${body.datatarget.id}`;
  const addOutlet = async (outlet: object) =>
    `${target}/outlets/${(await api.call(`POST ${target}/outlets/`, outlet)).body.outlet.id}`;
  const post = (count: number) => api.call(`POST ${target}/post/`, { messages: numbered(count) });
  const logOf = async (outlet: string) =>
    (await api.call(`GET ${outlet}/log/?order=ascending`)).body.entries;
  return { ...api, target, addOutlet, post, logOf };
}

describe('a datatarget', () => {
  test('is created, changed and listed', async () => {
    const { call, target } = await withTarget();
    const { body } = await call(`PATCH ${target}/`, { description: 'Live' });
    expect(body.datatarget).toMatchObject({
      name: 'App',
      description: 'Live',
      enabled: true,
      outlets: [],
      last_message_number: 0,
    });
    expect((await call(`GET ${target}`)).body).toEqual(body);
    expect((await call('GET /api/datatargets/')).body).toEqual({ datatargets: [body.datatarget] });
  });

  test('numbers its messages, and gives them back in pages with every digit', async () => {
    const { call, target, post } = await withTarget();
    await post(101);
    const receipt = await call(`POST ${target}/post/`, '{"messages": [{"id": 9007199254740993}]}');
    expect(receipt.body).toEqual({ first_message_number: 102, messages_count: 1 });
    expect((await call(`GET ${target}/retrieve/`)).body.last_message_number).toBe(100);
    expect((await call(`GET ${target}/retrieve/?after=101`)).text).toContain(
      '[{"id": 9007199254740993}]',
    );
    expect((await call(`GET ${target}/retrieve/?after=102`)).body).toEqual({ messages: [] });
  });

  test.for([
    ['POST /api/datatargets/', { name: 'A' }, 400, 'datatarget_type'],
    ['POST /api/datatargets/', '{"name": "A",}', 400, 'Line 1, column 13'],
    ['POST /api/datatargets/', '{} // note', 400, 'no comments'],
    ['GET /api/datatargets/nope/', undefined, 404, 'no datatarget'],
    ['PATCH $/', { datatarget_type: 'datasync' }, 400, 'cannot be changed'],
    ['PATCH $/', { name: '' }, 400, 'empty'],
    ['POST $/post/', { messages: [{}, 1] }, 400, 'list of objects'],
    ['GET $/retrieve/?limit=-1', undefined, 400, 'limit'],
    ['POST $/outlets/', outletTo('nowhere'), 400, 'request.url'],
    ['DELETE $/', undefined, 404, 'no route'],
  ] as const)('refuses %s with %j', async ([route, body, status, reason]) => {
    const { call, target } = await withTarget();
    expect(await call(route.replace('$', target), body)).toMatchObject({
      status,
      body: { error: { reason: expect.stringContaining(reason) } },
    });
  });
});

describe('an outlet', () => {
  test('delivers in order, throttled, and retries ever more slowly', async () => {
    const statuses = [200, 503, 500, 500];
    const { url, received } = await receiver((response) =>
      response.writeHead(statuses.shift() ?? 200).end('busy'),
    );
    const { call, addOutlet, post, logOf } = await withTarget();
    await post(5);
    const outlet = await addOutlet(
      outletTo(`${url}/in?a=1`, { max_batch_size: 2, min_request_interval: '0.5' }),
    );
    await expect.poll(() => logOf(outlet)).toHaveLength(6);
    const entries = await logOf(outlet);
    expect(entries.map(({ date }: { date: string }) => Date.parse(date))).toEqual([
      0, 500, 1500, 3500, 7500, 8000,
    ]);
    expect(received.map(({ body }) => JSON.parse(body).items[0].n)).toEqual([1, 3, 3, 3, 3, 5]);
    expect(received[0]).toMatchObject({
      url: '/in?a=1',
      headers: { authorization: 'Bearer s3cret' },
    });
    expect((await call(`GET ${outlet}/`)).body.outlet).toMatchObject({
      last_delivered_message_number: 5,
      delivered_batch_count: 3,
    });
    expect((await call(`GET ${outlet}/log/2/`)).body.entry).toMatchObject({
      status: 'ERROR',
      http_request: expect.stringMatching(/^POST \/in\?a=1 HTTP[^]*\{"n": 3\}/),
      http_reply: expect.stringMatching(/^HTTP\/1.1 503 [^]*busy$/),
    });
  });

  test('has a log that next_url pages through', async () => {
    const { call, addOutlet, post, logOf } = await withTarget({
      transport: async () => ({ status: 200 }),
    });
    const outlet = await addOutlet(outletTo('http://localhost/', { is_batched: false }));
    await post(5);
    await expect.poll(() => logOf(outlet)).toHaveLength(5);
    const pages = [];
    for (let next = `${outlet}/log/?limit=2`; next;) {
      const { body } = await call(`GET ${next}`);
      pages.push(body.entries.map(({ entry_number }: { entry_number: number }) => entry_number));
      next = body.next_url;
    }
    expect(pages).toEqual([[5, 4], [3, 2], [1]]);
    expect((await call(`GET ${outlet}/log/6/`)).status).toBe(404);
  });

  test('follows no redirect', async () => {
    const { url, received } = await receiver((response) =>
      response.writeHead(307, { location: '/other' }).end(),
    );
    const { addOutlet, post, logOf } = await withTarget({ clock: undefined });
    await post(1);
    const outlet = await addOutlet(outletTo(url));
    await expect
      .poll(async () => (await logOf(outlet))[0])
      .toMatchObject({ status: 'FAIL', http_status: 307 });
    expect(received.map((request) => request.url)).not.toContain('/other');
  });

  test('logs why a receiver that hangs up gave no reply', async () => {
    const { url } = await receiver((response) => response.destroy());
    const { addOutlet, post, logOf } = await withTarget({ clock: undefined });
    await post(1);
    const outlet = await addOutlet(outletTo(url));
    await expect
      .poll(async () => (await logOf(outlet))[0])
      .toMatchObject({ status: 'FAIL', fail_reason: 'socket hang up' });
  });

  test.for([
    ['http://localhost:9/', true],
    ['http://[::1]:9/', true],
    ['https://HOOKS.example.com/', true],
    ['https://other.example.com/', false],
    ['https://hooks.example.com.example.org/', false],
    ['http://127.0.0.1@example.org/', false],
    ['http://127.0.0.1.example.org/', false],
    ['http://192.0.2.1/', false],
  ] as const)('to %s reaches the transport: %s', async ([url, isSent]) => {
    const sent: HttpRequest[] = [];
    const transport = async (request: HttpRequest) => ({ status: 199 + sent.push(request) });
    const { addOutlet, post, logOf } = await withTarget({
      transport,
      allowedHosts: ['hooks.example.com'],
      clock: undefined,
    });
    await post(1);
    const outlet = await addOutlet(outletTo(url));
    await expect
      .poll(async () => (await logOf(outlet))[0])
      .toMatchObject(
        isSent ? { status: 'OK' } : { fail_reason: expect.stringContaining('--allow-host') },
      );
    expect(sent).toHaveLength(Number(isSent));
  });

  test('waits while its datatarget is disabled', async () => {
    const { call, target, addOutlet, post, logOf } = await withTarget({
      transport: async () => ({ status: 200 }),
    });
    const outlet = await addOutlet(outletTo('http://localhost/'));
    await call(`PATCH ${target}/`, { enabled: false });
    await post(1);
    expect(await logOf(outlet)).toEqual([]);
    await call(`PATCH ${target}/`, { enabled: true });
    await expect.poll(() => logOf(outlet)).toHaveLength(1);
  });

  test("in the project's files sends what its preview shows", async () => {
    const sent: HttpRequest[] = [];
    const { call, preview } = await mockApi(
      {
        'app.outlet.json': JSON.stringify(outletTo('http://localhost/', { max_batch_size: 2 })),
        'app.messages.json': JSON.stringify(numbered(3)),
      },
      { transport: async (request) => ({ status: 199 + sent.push(request) }) },
    );
    const { requests } = await preview('app.outlet.json', '--reveal');
    await expect.poll(() => sent).toEqual(requests);
    expect((await call('GET /api/datatargets/app/outlets/app/')).status).toBe(200);
  });
});

describe('an upload', () => {
  const csv = { 'content-type': 'text/csv' };

  test("updates the project's records", async () => {
    const { call } = await mockApi({
      'products.json': '[{"external_id": "A", "title": "Mug", "price": 100}]',
    });
    const text = 'external_id;price;stock.0.shop_id;stock.0.quantity\nA;250;oulu;4\n';
    expect((await call('POST /api/products/upload/', text, csv)).body).toEqual({ response: 'ok' });
    expect((await call('GET /rulelens/products/A')).body.product).toEqual({
      external_id: 'A',
      title: 'Mug',
      price: 250,
      stock: [{ shop_id: 'oulu', quantity: 4 }],
    });
  });

  test('takes JSON, and CSV in the charset that it names', async () => {
    const { call } = await mockApi();
    await call('POST /api/customers/upload/', { customers: [{ external_id: '007', tags: ['a'] }] });
    const latin = Buffer.from('external_id,city,tags.add\n007,Hyvinkää,b\n', 'latin1');
    expect((await call('POST /api/customers/upload/', latin, csv)).body.error.reason).toContain(
      'not in utf-8',
    );
    await call('POST /api/customers/upload/', latin, {
      'content-type': 'text/csv; charset=ISO-8859-1',
    });
    await call('POST /api/events/', [{ type: 'BROWSE', date: '2026-03-14', customer_id: '007' }]);
    expect((await call('GET /rulelens/customers')).body.customers).toEqual([
      { external_id: '007', tags: ['a', 'b'], city: 'Hyvinkää' },
    ]);
    expect((await call('GET /rulelens/events')).body.events).toHaveLength(1);
  });

  test.for([
    ['Export\nexternal_id,city\n1,Oulu\n', csv, 'first line'],
    ['External ID,city\n1,Oulu\n', csv, 'needs "external_id"'],
    ['{"external_id": "1"}', {}, 'list of rows'],
    ['{"external_id": "1"}\n{"external_id": "2"}', {}, 'after the end of the JSON value'],
    ['[{"external_id": "1"}]', csv, 'CSV header needs'],
    ['[]', { 'content-type': 'text/plain' }, 'Content-Type'],
  ] as const)(
    'of %j is refused whole, though a local file could be so',
    async ([text, headers, reason]) => {
      const { call } = await mockApi();
      expect(
        (await call('POST /api/customers/upload/', text, headers)).body.error.reason,
      ).toContain(reason);
      expect((await call('GET /rulelens/customers')).body.customers).toEqual([]);
    },
  );
});
