// Starts the mock API on this machine's own address.
import { once, setMaxListeners } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import type { Engine } from '../engine/engine';
import type { MockEnvironment } from '../mock/environment';
import { logErrors, type Seed } from '../mock/seed';
import type { Clock, Transport } from '../mock/transport';
import type { QueryContext } from '../project/queries';
import type { ProjectPath } from '../text/paths';
import { maskUrl } from '../text/secrets';
import { createApp, type RunningMock } from './app';
import { onlyToAllowedHosts } from './guards';
import { networkTransport } from './transport';

export interface MockOptions {
  readonly engine: Engine;
  readonly project: ProjectPath;
  /** 0 for any free one. */
  readonly port: number;
  /** Beyond this machine, for outlets. */
  readonly allowedHosts: readonly string[];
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
  const { project, port, allowedHosts, log } = options;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(Infinity, signal);
  const { transport = networkTransport(signal), clock = realClock(signal) } = options;

  const server = createServer();
  // Outlets wait for this, so a start that fails has sent nothing. The caller can print its message first.
  const ready = new Promise<void>((resolve) =>
    server.once('listening', () => setImmediate(resolve)),
  );
  const contents: string[] = [];
  const seed = { queries, project, log: (line: string) => void contents.push(line) };
  const environment = {
    clock,
    signal,
    ready,
    transport: logged(onlyToAllowedHosts(transport, allowedHosts), log),
  };
  const mocks = await startMocks(options.engine, seed, environment);
  const listener = getRequestListener(createApp(mocks, log).fetch);
  server.on('request', (request, response) => void listener(request, response));
  await once(server.listen(port, address), 'listening');

  const bound = server.address();
  return {
    url: `http://${address}:${typeof bound === 'object' && bound ? bound.port : port}`,
    contents,
    async close() {
      stopping.abort();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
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
