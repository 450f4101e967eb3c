// Starts the mock API on this machine's own address.
import { once, setMaxListeners } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { Queue } from '../../../protocol/queue';
import type { Engine } from '../engine/engine';
import type { MockEnvironment } from '../mock/environment';
import { HttpError } from '../mock/errors';
import { logErrors, type Seed } from '../mock/seed';
import type { Clock, Transport } from '../mock/transport';
import { UserError } from '../model/api/user-error';
import type { QueryContext } from '../project/queries';
import type { ProjectPath } from '../text/paths';
import { maskUrl } from '../text/secrets';
import { createApp, type AppOptions, type RunningMock } from './app';
import { onlyToAllowedHosts } from './guards';
import { networkTransport } from './transport';

export interface MockOptions {
  readonly engine: Engine;
  readonly project: ProjectPath;
  /** 0 for any free one. */
  readonly port: number;
  /** Beyond this machine, for outlets. */
  readonly allowedHosts: readonly string[];
  /** Enforces the rate limits that vendors document. */
  readonly hasQuotas?: boolean;
  readonly log: (line: string) => void;
  /** These two stand in for the network and the time. */
  readonly transport?: Transport;
  readonly clock?: Clock;
}

export interface MockServer {
  readonly url: string;
  /** What it started with, a line for each thing. */
  readonly contents: readonly string[];
  close(): Promise<void>;
}

const address = '127.0.0.1';
/** A timer cannot wait longer, and would fire at once. */
const maxTimerMilliseconds = 2 ** 31 - 1;

export async function startMockServer(
  queries: QueryContext,
  options: MockOptions,
): Promise<MockServer> {
  const { engine, port } = options;
  const { disk } = queries.host;
  const server = createServer();
  // Outlets wait for this, so a start that fails has sent nothing. The caller can print its message first.
  const listening = new Promise<void>((resolve) =>
    server.once('listening', () => setImmediate(resolve)),
  );
  const resets = new Queue();
  // Accounts write to their tables, so a reset needs a workspace of its own.
  const reset = (): Promise<readonly string[]> =>
    resets.add(async () => {
      const next = await engine
        .createWorkspace(disk)
        .ask((fresh) => startAccounts(fresh, options, listening, reset))
        .catch((error: unknown) => {
          throw error instanceof UserError
            ? new HttpError(409, `Not reset. ${error.message}`)
            : error;
        });
      current.stop();
      current = next;
      if (!server.listening) next.stop();
      return next.contents;
    });
  let current = await startAccounts(queries, options, listening, reset);

  const listener = getRequestListener((request) => current.app.fetch(request));
  // Node answers 417 to any `Expect` but 100-continue, and PHP's curl sends an empty one.
  const handle: RequestListener = (request, response) => void listener(request, response);
  server.on('request', handle).on('checkExpectation', handle);
  await once(server.listen(port, address), 'listening');

  const bound = server.address();
  return {
    url: `http://${address}:${typeof bound === 'object' && bound ? bound.port : port}`,
    contents: current.contents,
    async close() {
      current.stop();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function startAccounts(
  queries: QueryContext,
  options: MockOptions,
  ready: Promise<void>,
  reset: AppOptions['reset'],
): Promise<{ app: Hono; contents: readonly string[]; stop(): void }> {
  const { engine, project, allowedHosts, hasQuotas = false, log } = options;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(Infinity, signal);
  const { transport = networkTransport(signal), clock = realClock(signal) } = options;
  const contents: string[] = [];
  const mocks = await startMocks(
    engine,
    { queries, project, log: (line) => void contents.push(line) },
    { clock, signal, ready, transport: logged(onlyToAllowedHosts(transport, allowedHosts), log) },
  );
  const app = createApp({ mocks, contents, clock, hasQuotas, log, reset });
  return { app, contents, stop: () => stopping.abort() };
}

async function startMocks(
  { vendors }: Engine,
  seed: Seed,
  environment: MockEnvironment,
): Promise<RunningMock[]> {
  const apis = await Promise.all(vendors.flatMap((vendor) => vendor.loadMock?.() ?? []));
  await logErrors(
    seed,
    apis.flatMap(({ fileKinds }) => fileKinds),
  );
  const mocks: RunningMock[] = [];
  for (const api of apis) mocks.push({ api, account: await api.createAccount(seed, environment) });
  return mocks;
}

function logged(transport: Transport, log: (line: string) => void): Transport {
  return async (request) => {
    const reply = await transport(request);
    log(
      `Outlet: ${request.method} ${maskUrl(request.url)} ${reply.status ?? `failed. ${reply.failReason ?? ''}`}`,
    );
    return reply;
  };
}

function realClock(signal: AbortSignal): Clock {
  return {
    now: () => Date.now(),
    async waitUntil(time) {
      while (Date.now() < time && !signal.aborted) {
        await setTimeout(Math.min(time - Date.now(), maxTimerMilliseconds), undefined, {
          signal,
        }).catch(() => undefined);
      }
    },
  };
}
