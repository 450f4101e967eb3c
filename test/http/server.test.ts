import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { mockApi } from '../support/mock-api';
import { project } from '../support/project';
import { shopFiles } from '../support/shopimind';

test.for([
  [{ host: 'localhost:8080' }, 200],
  [{ origin: 'http://localhost:3000' }, 200],
  [{ host: 'shop.example.com' }, 403],
  [{ host: 'localhost.example.com' }, 403],
  [{ origin: 'https://shop.example.com' }, 403],
  [{ origin: 'null' }, 403],
] as const)('a request with %j gets %i', async ([headers, status]) => {
  const { url } = await mockApi();
  const [response] = await once(request(`${url}/api/datatargets/`, { headers }).end(), 'response');
  expect([response.statusCode, Object.keys(JSON.parse(await text(response)))]).toEqual([
    status,
    [status === 200 ? 'datatargets' : 'error'],
  ]);
});

test.for([{ 'content-length': String(11 * 2 ** 20) }, { 'transfer-encoding': 'chunked' }])(
  'a body past the limit is refused, with %j',
  async (headers) => {
    const { url, call } = await mockApi();
    const sending = request(`${url}/api/contacts/new`, { method: 'POST', headers }).on(
      'error',
      () => {},
    );
    const [response] = await once(sending.end(' '.repeat(11 * 2 ** 20)), 'response');
    expect(JSON.parse(await text(response)).errors).toMatchObject([
      { code: 413, message: expect.stringContaining('10 MB') },
    ]);
    expect((await call('GET /api/datatargets/')).status).toBe(200);
  },
);

test('a body may come in chunks', async () => {
  const { url } = await mockApi();
  const sending = request(`${url}/api/contacts/new`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
  });
  sending.write('{"email":');
  const [response] = await once(sending.end('"a@example.com"}'), 'response');
  expect(response.statusCode).toBe(201);
});

test('the log has each request, and no secret or body', async () => {
  const outlet = {
    outlet_type: 'webhook',
    request: { url: 'http://me:s3cret@localhost/?token=s3cret', headers: { Key: 's3cret' } },
  };
  const { call, log, contents } = await mockApi(
    { 'a.outlet.json': JSON.stringify(outlet) },
    { transport: async () => ({ status: 204 }) },
  );
  await call(
    'POST /api/datatargets/a/post/?access_token=s3cret',
    { messages: [{ a: 's3cret' }] },
    { authorization: 'Bearer s3cret' },
  );
  await expect
    .poll(() => log.toSorted())
    .toEqual([
      'Outlet: POST http://********@localhost/?token=******** 204',
      expect.stringMatching(/^POST \/api\/datatargets\/a\/post\/\?access_token=\*+ 200 \d+ ms$/),
    ]);
  expect(contents.join()).not.toContain('s3cret');
});

test('the built command prints its URL first, writes no file, and ends when told', async () => {
  const { folder } = project(shopFiles());
  const files = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const before = files();
  const server = spawn(process.execPath, ['dist/rulelens.js', 'serve', folder, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  onTestFinished(() => void server.kill());
  const messages = text(server.stderr!);
  const [url] = await once(createInterface(server.stdout!), 'line');
  const { status } = await fetch(`${url}/v1/custom-data-records/10?id=7`, {
    method: 'DELETE',
    headers: { 'spm-api-key': 'a' },
  });
  expect([url, status]).toEqual([expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/), 200]);
  server.disconnect();
  expect(await once(server, 'exit')).toEqual([0, null]);
  expect(await messages).toMatch(/in memory[^]*definition 10, Tier, 2 records/);
  expect(files()).toEqual(before);
});

test('each broken file is named at the start, and a broken rulelens.json stops it', async () => {
  const { contents } = await mockApi({
    'A.definition.json': '{"name":',
    'contacts.json': '[\n{oops',
  });
  expect(contents).toEqual([
    expect.stringContaining('A.definition.json:1: '),
    expect.stringContaining('contacts.json:2: '),
  ]);
  expect(await project({ 'rulelens.json': '{,}' }).rulelens('serve', '--port', '0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('rulelens.json:1: '),
  });
});

test('a wrong call says what to do', async () => {
  const { url } = await mockApi();
  const { rulelens } = project({});
  expect(await rulelens('serve', '--port', new URL(url).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--port'),
  });
  for (const args of [
    ['--port', '70000'],
    ['--allow-host', 'https://a.example'],
    ['rulelens.json'],
    ['nowhere'],
  ]) {
    expect((await rulelens('serve', ...args)).status).toBe(2);
  }
});
