// Every vendor's routes in one application, behind the guards.
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HttpError } from '../mock/errors';
import type { MockApi } from '../mock/mock-api';
import { reply } from '../mock/requests';
import { inMegabytes, limits } from '../text/limits';
import { maskUrl } from '../text/secrets';
import { messageOf } from '../text/wording';
import { onlyFromThisMachine } from './guards';

export interface RunningMock {
  readonly api: MockApi;
  readonly account: unknown;
}

/** Of two mocks that claim a path, the later one gets it. */
export function createApp(mocks: readonly RunningMock[], log: (line: string) => void): Hono {
  const apiOf = ({ req }: Context): MockApi | undefined =>
    mocks.findLast(({ api }) => api.paths.test(req.path))?.api;
  const app = new Hono({ strict: false });
  // Headers and bodies hold keys and customers' data, and so may the cause of a refusal.
  app.use(async (context, next) => {
    const start = performance.now();
    await next();
    const { pathname, search } = new URL(context.req.url);
    log(
      `${context.req.method} ${maskUrl(pathname + search)} ${context.res.status} ${Math.round(performance.now() - start)} ms`,
    );
  });
  app.use(onlyFromThisMachine, (context, next) => {
    const maxSize = apiOf(context)?.uploads?.test(context.req.path)
      ? limits.dataFileBytes
      : limits.settingsFileBytes;
    const onError = (): never => {
      throw new HttpError(413, `The body is over this route's limit of ${inMegabytes(maxSize)}.`);
    };
    return bodyLimit({ maxSize, onError })(context, next);
  });
  for (const { api, account } of mocks.toReversed()) api.addRoutes(app, account);

  app.notFound((context) =>
    failure(
      apiOf(context),
      context,
      new HttpError(404, `This mock has no route ${context.req.method} ${context.req.path}.`),
    ),
  );
  app.onError((error, context) => failure(apiOf(context), context, error));
  return app;
}

function failure(api: MockApi | undefined, context: Context, error: unknown): Response {
  const internal = {
    status: 500,
    message: `Rulelens had an internal error: ${messageOf(error)}`,
    details: [],
  };
  const cause = error instanceof HttpError ? error : internal;
  return reply(api?.errorBody(cause, context.req.path) ?? { error: cause.message }, cause.status);
}
