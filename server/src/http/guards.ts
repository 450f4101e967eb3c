// The mock holds customer data and can send requests, so it deals only with this machine.
import type { MiddlewareHandler } from 'hono';
import { HttpError } from '../mock/errors';
import type { Transport } from '../mock/transport';

/** A web page can reach 127.0.0.1, or point a name of its own at it, but cannot forge these. */
export const onlyFromThisMachine: MiddlewareHandler = async ({ req }, next) => {
  const [host = '', origin] = [req.header('Host'), req.header('Origin')];
  if (!isLoopback(hostNamed(host))) {
    throw new HttpError(403, 'The Host header must name 127.0.0.1 or localhost.');
  }
  if (
    origin !== undefined &&
    !isLoopback(URL.canParse(origin) ? new URL(origin).hostname : undefined)
  ) {
    throw new HttpError(403, 'A page from another machine may not call this server.');
  }
  await next();
};

export function onlyToAllowedHosts(
  transport: Transport,
  allowedHosts: readonly string[],
): Transport {
  return (request) => {
    const { hostname } = new URL(request.url);
    if (isLoopback(hostname) || allowedHosts.includes(hostname)) return transport(request);
    const failReason = `Not sent, since ${hostname} is not this machine. To allow it, start with --allow-host ${hostname}.`;
    return Promise.resolve({ failReason });
  };
}

/** In the one spelling that a URL gives it. Undefined for what is more than a host and port. */
export function hostNamed(text: string): string | undefined {
  const url = `http://${text}`;
  return /^[^/\\?#@*\s]+$/.test(text) && URL.canParse(url) ? new URL(url).hostname : undefined;
}

function isLoopback(hostname = ''): boolean {
  return /^(?:localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(hostname);
}
