import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Delivery } from '../../../server/src/vendors/custobar/rules/outlets/delivery';
import { logPage } from '../../../server/src/vendors/custobar/rules/outlets/log';
import { outletOf } from '../../../server/src/vendors/custobar/rules/outlets/outlet';
import { MessageQueue } from '../../../server/src/vendors/custobar/rules/outlets/queue';
import { project } from '../../support/project';

const outlet = (request = {}, rest = {}) => ({
  outlet_type: 'webhook',
  request: {
    url: 'https://push.example.com/in',
    method: 'POST',
    format: 'json',
    content: { rows: '{(data)}' },
    is_batched: true,
    ...request,
  },
  ...rest,
});
const numbered = (count: number) => Array.from({ length: count }, (_, index) => ({ n: index + 1 }));
const queued = (body: object, messages: unknown = numbered(3)) =>
  project({ 'a.outlet.json': JSON.stringify(body), 'a.messages.json': JSON.stringify(messages) });
const sent = (body: object, ...flags: string[]) => queued(body).preview('a.outlet.json', ...flags);

describe('delivery', () => {
  test('gives each request as it is sent', async () => {
    expect(
      (await sent(outlet({ headers: { 'X-App': 'shop' } }, { max_batch_size: 2 }))).requests[1],
    ).toEqual({
      method: 'POST',
      url: 'https://push.example.com/in',
      headers: { 'X-App': 'shop', 'Content-Type': 'application/json' },
      body: '{"rows": [{"n": 3}]}',
    });
  });

  test('keeps the interval, and waits longer after a failure', async () => {
    const body = outlet({ is_batched: false }, { min_request_interval: '1.5' });
    const { log, outlet: state } = await sent(body, '--responses', '200,503,timeout');
    expect(
      log.map(
        (entry: Record<string, string>) =>
          `${entry.date.slice(17)} ${entry.batch_number} ${entry.status} ${entry.http_status}`,
      ),
    ).toEqual([
      '00.000000Z 1 OK 200',
      '01.500000Z 2 FAIL 503',
      '03.500000Z 2 FAIL undefined',
      '35.500000Z 2 OK 200',
      '37.000000Z 3 OK 200',
    ]);
    expect(state).toMatchObject({ last_delivered_message_number: 3, delivered_batch_count: 3 });
  });

  test('delivers every message once and in order, whatever fails', async () => {
    const answers = fc.array(fc.constantFrom('200', '204', '301', '500', 'timeout'), {
      maxLength: 8,
    });
    await fc.assert(
      fc.asyncProperty(
        fc.nat(12),
        fc.integer({ min: 1, max: 5 }),
        answers,
        async (count, size, replies) => {
          const { requests, log } = await queued(
            outlet({}, { max_batch_size: size }),
            numbered(count),
          ).preview('a.outlet.json', '--responses', replies.join());
          const delivered = requests.filter(
            (_: unknown, index: number) => log[index].status === 'OK',
          );
          expect(delivered.flatMap(({ body }: { body: string }) => JSON.parse(body).rows)).toEqual(
            numbered(count),
          );
        },
      ),
      { seed: 5, numRuns: 25 },
    );
  });

  test('leaves a placeholder inside a message alone, and keeps long numbers', async () => {
    const shop = project({
      'a.outlet.json': JSON.stringify(outlet()),
      'a.messages.json': '[{"id": 9007199254740993, "text": "{(data)}"}]',
    });
    expect((await shop.preview('a.outlet.json')).requests[0].body).toBe(
      '{"rows": [{"id": 9007199254740993, "text": "{(data)}"}]}',
    );
  });

  test('lists every request as JSON', async () => {
    const { requests, log } = await queued(outlet({ is_batched: false }), numbered(120)).preview(
      'a.outlet.json',
    );
    expect([requests.length, log.length]).toEqual([120, 120]);
  });

  test('sends nothing while disabled, and labels samples', async () => {
    expect((await sent(outlet({}, { enabled: false }))).requests).toEqual([]);
    const alone = await project({ 'a.outlet.json': JSON.stringify(outlet()) }).preview(
      'a.outlet.json',
    );
    expect(alone).toMatchObject({ total: 1, data: 'built-in sample messages' });
  });

  test('refuses an answer that is no status', async () => {
    expect(
      await queued(outlet()).rulelens('preview', 'a.outlet.json', '--responses', '503,ok'),
    ).toMatchObject({ status: 2, stderr: expect.stringContaining('"ok"') });
  });
});

describe('the model', () => {
  test('numbers messages, and retrieves them by after and limit', () => {
    const queue = new MessageQueue();
    queue.post(numbered(150));
    expect(queue.post([{ n: 151 }])).toEqual({ first_message_number: 151, messages_count: 1 });
    expect(queue.retrieve().last_message_number).toBe(100);
    expect(queue.retrieve({ after: 149, limit: 1 })).toEqual({
      last_message_number: 150,
      messages: [{ n: 150 }],
    });
    expect(queue.retrieve({ after: 151 })).toStrictEqual({ messages: [] });
  });

  test('retries the same batch though more has come, and pages its log', async () => {
    const queue = new MessageQueue();
    const statuses = [503, 200, 200];
    const clock = { now: () => 0, waitUntil: async () => undefined };
    const delivery = new Delivery(
      outletOf(outlet()),
      queue,
      clock,
      async () => ({
        status: statuses.shift(),
      }),
      () => 2,
    );
    queue.post(numbered(1));
    await delivery.attempt();
    queue.post(numbered(2));
    while (delivery.isPending) await delivery.attempt();

    const newest = logPage(delivery.attempts, { limit: 2 });
    expect(newest).toMatchObject({
      total_count: 3,
      entries: [
        { entry_number: 3, batch_size: 2 },
        { entry_number: 2, batch_size: 1 },
      ],
    });
    expect(logPage(delivery.attempts, newest.next)).toMatchObject({
      entries: [{ entry_number: 1 }],
      next: undefined,
    });
    expect(logPage(delivery.attempts, { from: 3, order: 'ascending' }).entries).toMatchObject([
      { entry_number: 3 },
    ]);
  });
});

describe('secrets', () => {
  test.for([
    { headers: { Authorization: 'Bearer HUSH' } },
    { headers: { 'X-Api-Key': 'HUSH' } },
    { headers: { 'X-Shop': 'Token HUSH' } },
    { headers: { Authorization: 'Bearer $ecretHUSH' } },
    { url: 'https://me:HUSH@example.com/' },
    { url: 'https://example.com/?accesskey=HUSH' },
    { content: { rows: '{(data)}', credentials: { id: 'HUSH' } } },
    { content: ['{(data)}', '{"token": "HUSH"}'] },
    { url: 'https://example.com/?a=1&access_token=HUSH' },
    { url: 'https://hooks.slack.com/services/T0/B0/HUSH' },
    { content: { rows: '{(data)}', login: { clientSecret: 'HUSH' } } },
  ])('%j is reported, and printed only when asked for', async (request) => {
    const shop = queued(outlet(request));
    expect(await shop.diagnosticLines()).toEqual([
      expect.stringContaining('warning literal-secret'),
    ]);
    expect(JSON.stringify(await shop.rulelens('check'))).not.toContain('HUSH');
    for (const flags of [[], ['--json'], ['--curl']]) {
      expect(
        JSON.stringify(await shop.rulelens('preview', 'a.outlet.json', ...flags)),
      ).not.toContain('HUSH');
      expect(
        (await shop.rulelens('preview', 'a.outlet.json', '--reveal', ...flags)).stdout,
      ).toContain('HUSH');
    }
  });
});

test.skipIf(process.platform === 'win32')('a shell passes curl the text as it is', async () => {
  const text = `it's $(echo x) \`y\` "z" \\ !`;
  const shop = queued(
    outlet({ url: "https://example.com/?a=1&b='2'", headers: { 'X-Note': text } }),
    [{ text }],
  );
  const { stdout } = await shop.rulelens('preview', 'a.outlet.json', '--curl');
  const passed = execFileSync('sh', ['-c', `curl() { printf '%s\\n' "$@"; }\n${stdout}`], {
    encoding: 'utf8',
  });
  expect(passed.split('\n')).toEqual(
    expect.arrayContaining([
      "https://example.com/?a=1&b='2'",
      `X-Note: ${text}`,
      `{"rows": [{"text": ${JSON.stringify(text)}}]}`,
    ]),
  );
});

describe('diagnostics', () => {
  test.for([
    [{ url: 'example.com/in' }, {}, 'error invalid-request'],
    [{ url: 'ftp://example.com' }, {}, 'error invalid-request'],
    [{ url: 'https://example.com/\n' }, {}, 'error invalid-request'],
    [{ url: 'http://example.com' }, {}, 'warning plain-http'],
    [{ url: 'https://example.com/{(data)}' }, {}, 'warning data-placeholder'],
    [{ url: undefined }, {}, 'error schema'],
    [{ method: 'post' }, {}, 'error schema'],
    [{ method: 'GET' }, {}, 'warning doubtful-request'],
    [{ format: 'xml' }, {}, 'warning doubtful-request'],
    [{ headers: { 'X App': 'a' } }, {}, 'error invalid-request'],
    [{ headers: { 'X-App': 'a\r\nX-Other: b' } }, {}, 'error invalid-request'],
    [{ headers: { 'X-App': 1 } }, {}, 'error schema'],
    [{ headers: { 'X-App': 'a', 'x-app': 'b' } }, {}, 'warning doubtful-request'],
    [{ content: undefined }, {}, 'warning data-placeholder'],
    [{ content: { rows: [] } }, {}, 'warning data-placeholder'],
    [{ content: { rows: '{(Data)}' } }, {}, 'warning data-placeholder'],
    [{ content: { rows: 'all: {(data)}' } }, {}, 'warning data-placeholder'],
    [{}, { max_batch_size: 0 }, 'error schema'],
    [{}, { min_request_interval: '5 s' }, 'error invalid-request'],
    [{}, { is_batched: false }, 'warning doubtful-request'],
    [{}, { batch_size: 5 }, 'warning unknown-key'],
  ] as const)('%j %j', async ([request, rest, finding]) => {
    const diagnostics = await queued(outlet(request, rest)).diagnostics();
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
  });

  test("the API's replies are accepted, and start from an empty log", async () => {
    const state = {
      id: 'k2',
      enabled: true,
      is_batched: false,
      max_batch_size: 100,
      last_delivered_message_number: 2,
      delivered_batch_count: 2,
      min_request_interval: '0',
    };
    const reply = outlet(
      { is_batched: undefined, headers: { Authorization: 'Bearer <token>' } },
      state,
    );
    const shop = queued({ outlet: reply });
    const target = {
      id: 'k1',
      datatarget_type: 'messages',
      name: 'App',
      created_at: '2026-01-01T00:00:00Z',
      outlets: [reply],
      last_message_number: 2,
    };
    shop.write('a.datatarget.json', JSON.stringify({ datatarget: target }));
    expect(await shop.diagnosticLines()).toEqual([]);
    expect((await shop.preview('a.outlet.json')).total).toBe(3);
  });

  test.for([
    [{ datatarget_type: 'message', name: 'a' }, ['schema']],
    [{ datatarget_type: 'messages' }, ['schema']],
    [{ datatarget_type: 'messages', name: 'a', models: [] }, ['unknown-key']],
    [{ datatarget_type: 'datasync', name: 'a', models: [] }, []],
  ])('datatarget %j', async ([body, codes]) => {
    expect(
      (await project({ 'a.datatarget.json': JSON.stringify(body) }).diagnostics()).map(
        ({ code }) => code,
      ),
    ).toEqual(codes);
  });

  test('a message that is no object is left out alone', async () => {
    const shop = queued(outlet(), [{ n: 1 }, 'two']);
    expect(await shop.diagnosticLines()).toEqual(['a.messages.json:1:10 error invalid-row']);
    expect((await shop.preview('a.outlet.json')).notices).toEqual([
      expect.stringContaining('rows may be missing'),
    ]);
  });
});
