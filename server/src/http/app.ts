// Every vendor's routes in one application, behind the guards.
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { Accounts } from '../mock/accounts';
import { ApiRefusal } from '../mock/refusal';
import { maskUrl } from '../platforms/custobar/outlets/secrets';
import { inMegabytes, limits } from '../text/limits';
import { messageOf } from '../text/wording';
import { onlyFromThisMachine } from './guards';
import { reply } from './requests';
import { acton } from './routes/acton';
import { custobar } from './routes/custobar';
import { mautic } from './routes/mautic';
import { own } from './routes/own';
import { shopimind } from './routes/shopimind';
import type { Vendor } from './vendor';

/** A path is the first's that claims it. */
const vendors = [mautic, acton, custobar, shopimind, own];

export function createApp(accounts: Accounts, log: (line: string) => void): Hono {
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
    const maxSize = vendorOf(context).uploads?.test(context.req.path)
      ? limits.dataFileBytes
      : limits.settingsFileBytes;
    const onError = (): never => {
      throw new ApiRefusal(413, `The body is past this route's limit of ${inMegabytes(maxSize)}.`);
    };
    return bodyLimit({ maxSize, onError })(context, next);
  });
  for (const vendor of vendors) vendor.addRoutes(app, accounts);

  app.notFound((context) =>
    failure(
      context,
      new ApiRefusal(404, `This mock has no route ${context.req.method} ${context.req.path}.`),
    ),
  );
  app.onError((error, context) => failure(context, error));
  return app;
}

function vendorOf({ req }: Context): Vendor {
  return vendors.find(({ paths }) => paths.test(req.path)) ?? own;
}

function failure(context: Context, error: unknown): Response {
  const fault = {
    status: 500,
    message: `Rulelens ran into a fault of its own: ${messageOf(error)}`,
    details: [],
  };
  const cause = error instanceof ApiRefusal ? error : fault;
  return reply(vendorOf(context).errorBody(cause, context.req.path), cause.status);
}
