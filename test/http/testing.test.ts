// What the mock offers to people's own tests, and what their HTTP clients send.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { instantClock, mockApi, receiver } from '../support/mock-api';
import { project } from '../support/project';
import { shopFiles } from '../support/shopimind';

const ana = { email: 'ana@example.com' };

test('an empty Expect header is ignored', async () => {
  const { url } = await mockApi();
  const sending = request(`${url}/api/contacts/new`, {
    method: 'POST',
    headers: { expect: '', 'content-type': 'application/json' },
  });
  const [response] = await once(sending.end(JSON.stringify(ana)), 'response');
  expect(response.resume().statusCode).toBe(201);
});

test.for([
  ['gzip', gzipSync('email=ana%40example.com'), 201],
  ['br', brotliCompressSync('email=ana%40example.com'), 201],
  ['gzip', gzipSync(Buffer.alloc(11 * 2 ** 20)), 413],
  ['gzip', Buffer.from('email=a'), 400],
  ['zstd', Buffer.from('email=a'), 415],
] as const)('a body in %s, case %#', async ([encoding, body, status]) => {
  const { call } = await mockApi();
  const headers = {
    'content-type': 'application/x-www-form-urlencoded',
    'content-encoding': encoding,
  };
  expect((await call('POST /api/contacts/new', body, headers)).status).toBe(status);
  expect((await call('GET /api/contacts/1')).body.contact?.fields.all.email).toBe(
    status === 201 ? ana.email : undefined,
  );
});

test("failures come in the vendor's shape, as often as asked, and change nothing", async () => {
  const clock = instantClock();
  const { call, url } = await mockApi({}, { clock });
  await call('POST /rulelens/failures', { path: '/api/contacts', status: 503, times: 2 });
  await call('POST /rulelens/failures', { path: '/api/contacts', delayMs: 1500 });
  expect((await call('GET /api/datatargets')).status).toBe(200);
  expect((await call('POST /api/contacts/new', ana)).body.errors[0].code).toBe(503);
  expect((await fetch(`${url}/api/contacts`)).headers.get('retry-after')).toBe('1');
  expect([(await call('POST /api/contacts/new', ana)).status, clock.now()]).toEqual([201, 1500]);
});

test.for([
  {},
  { status: 200 },
  { status: 500, times: 0 },
  { status: 500, path: 'api' },
  { status: 500, count: 2 },
])('the failure %j is refused', async (failure) =>
  expect((await (await mockApi()).call('POST /rulelens/failures', failure)).status).toBe(400),
);

test('the request list and the log give the reasons, and no secret', async () => {
  const { call, log } = await mockApi(shopFiles());
  await call('GET /rulelens/customers');
  await call('POST /v1/custom-data-records/10', [{ title: 'A' }, {}]);
  await call('GET /v1/custom-data-records/10?limit=s3cret-key&token=s3cret-key');
  await call('GET /api/data/customers?limit=s3cret-key', undefined, {
    authorization: 'Bearer s3cret-key',
  });
  await call('GET /api/datatargets/');
  const { requests } = (await call('GET /rulelens/requests')).body;
  expect(requests).toMatchObject([
    {
      method: 'POST',
      path: '/v1/custom-data-records/10',
      status: 200,
      reason: 'Item 1: title is required.',
    },
    { status: 400, query: expect.stringContaining('token=********') },
    { status: 400, reason: expect.stringMatching(/^limit must be .* not "\*+"/) },
    { status: 200, reason: null },
  ]);
  expect(log[1]).toMatch(/ 200 \d+ ms: Item 1: title is required.$/);
});

test('a reset reads the files again, and keeps everything if it cannot', async () => {
  const { call, folder } = await mockApi(shopFiles());
  const titles = async () =>
    (await call('GET /v1/custom-data-records/10')).body.data.map(
      (row: { title: string }) => row.title,
    );
  await call('POST /v1/custom-data-records/10', [{ title: 'Bronze' }]);
  await call('POST /rulelens/failures', { path: '/api/', status: 500 });
  writeFileSync(join(folder, 'Tier.records.json'), '[{"title": "Only"}]');
  expect((await call('POST /rulelens/reset')).body.loaded.join()).toContain('Tier, 1 record');
  expect((await call('GET /rulelens/requests')).body.requests).toEqual([]);
  expect([await titles(), (await call('GET /api/contacts')).status]).toEqual([['Only'], 200]);

  writeFileSync(join(folder, 'rulelens.json'), '{');
  expect(await call('POST /rulelens/reset')).toMatchObject({
    status: 409,
    body: { error: expect.stringContaining('rulelens.json:1') },
  });
  expect(await titles()).toEqual(['Only']);
});

test('the index lists routes and ids', async () => {
  const { routes, loaded } = (await (await mockApi(shopFiles())).call('GET /')).body;
  expect(routes).toEqual(
    expect.arrayContaining(['POST /rulelens/reset', 'DELETE /api/contacts/:id/delete']),
  );
  expect(loaded).toContain('ShopiMind: definition 10, Tier, 2 records');
});

test.for([true, false])('with quotas %s, request 601 of a minute', async (hasQuotas) => {
  const clock = instantClock();
  const { call, url } = await mockApi({}, { clock, hasQuotas });
  for (let count = 0; count < 600; count++) await call('GET /v1/custom-data-definitions');
  await clock.waitUntil(20_500);
  const response = await fetch(`${url}/v1/custom-data-definitions`, {
    headers: { 'spm-api-key': 'a' },
  });
  expect([response.status, response.headers.get('retry-after')]).toEqual(
    hasQuotas ? [429, '40'] : [200, null],
  );
  expect((await call('GET /api/contacts')).status).toBe(200);
  await clock.waitUntil(60_000);
  expect((await call('GET /v1/custom-data-definitions')).status).toBe(200);
});

test.for([
  [
    'HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n\r\n',
    'ERROR',
  ],
  ['HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\ncut', 'OK'],
  [`HTTP/1.1 200 OK\r\n\r\n${'x'.repeat(500_000)}`, 'OK'],
])("an outlet's odd reply, case %#", async ([answer, status]) => {
  const { url } = await receiver((_, { socket }) => socket.end(answer));
  const { call } = await mockApi({
    'a.outlet.json': JSON.stringify({ outlet_type: 'webhook', request: { url } }),
    'a.messages.json': '[{}]',
  });
  const entry = async () => (await call('GET /api/datatargets/a/outlets/a/log/1')).body.entry;
  await expect.poll(entry).toMatchObject({ status, entry_key: 'p1c0' });
  expect((await entry()).http_reply.length).toBeLessThan(8_300);
});

test.skipIf(process.platform === 'win32')(
  'SIGTERM ends it though nobody reads its log',
  async () => {
    const server = spawn(process.execPath, [
      'dist/rulelens.js',
      'serve',
      project({}).folder,
      '--port',
      '0',
    ]);
    onTestFinished(() => void server.kill('SIGKILL'));
    const [url] = await once(createInterface(server.stdout), 'line');
    for (let count = 0; count < 60; count++)
      await (await fetch(`${url}/${'x'.repeat(12_000)}`)).text();
    server.kill('SIGTERM');
    expect(await once(server, 'exit')).toEqual([0, null]);
  },
);
