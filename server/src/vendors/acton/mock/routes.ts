import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Context, Hono } from 'hono';
import { found, HttpError } from '../../../mock/errors';
import type { MockApi } from '../../../mock/mock-api';
import {
  decodeStrictly,
  jsonBody,
  jsonText,
  mediaTypeOf,
  reply,
  requiredIn,
  switchIn,
} from '../../../mock/requests';
import type { Upload } from '../../../mock/upload';
import type { JsonObject } from '../../../text/value';
import { seedActOn, type ActOnAccount } from './account';
import type { Job } from './jobs';

export const mockApi: MockApi<ActOnAccount> = {
  fileKinds: ['definition', 'records', 'contacts'],
  createAccount: seedActOn,
  paths: /^\/custom-objects\/|^\/v1\/(?!custom-data-)[^/]+\/(?:schema|data|query)(?:\/|$)/,
  uploads: /\/data\/.*\/(?:file|json)\/?$/,
  errorBody: ({ status, message, details }, path) => ({
    errorId: randomUUID(),
    requestUri: path,
    errorMessage: message,
    errorList: details.length > 0 ? [...details] : [message],
    status: `${status} ${STATUS_CODES[status]?.toUpperCase().replaceAll(' ', '_') ?? ''}`,
  }),
  addRoutes(app, account) {
    // A script may swap only the host, or all of Act-On's base address.
    for (const base of ['/custom-objects', '']) {
      addRoutes(app.basePath(`${base}/v1/:account`), account);
    }
  },
};

function addRoutes(app: Hono, account: ActOnAccount): void {
  const { schemas, jobs } = account;
  const upload = async (context: Context, file: Upload): Promise<Response> => {
    const { req } = context;
    const job = await jobs.upload(
      schemas.get(req.param('schema') ?? ''),
      req.param('dataset') ?? '',
      file,
      {
        ingestMode: req.query('ingestMode') ?? 'UPSERT',
        abortOnInvalidRow: switchIn(context, 'abortOnInvalidRow'),
        createNewDataset: switchIn(context, 'createNewDataset'),
        description: req.query('description'),
      },
    );
    return reply(jobJson(context, job));
  };

  app.get('/schema', () => reply(schemas.all.map((schema) => schema.toJson())));
  app.post('/schema', async (context) => {
    const body = await jsonBody(context);
    return reply(
      (switchIn(context, 'dryRun') ? schemas.draft(body) : schemas.create(body)).toJson(),
    );
  });
  app.get('/schema/:schema', ({ req }) => reply(schemas.get(req.param('schema')).toJson()));
  app.post('/data/:schema/:dataset/file', async (context) =>
    upload(context, await fileIn(context)),
  );
  app.post('/data/:schema/:dataset/json', async (context) => {
    for (const name of ['ingestMode', 'abortOnInvalidRow']) requiredIn(context, name);
    return upload(context, { format: 'json', text: await jsonText(context) });
  });
  app.get('/data/status/:job', (context) =>
    reply(jobJson(context, jobs.get(context.req.param('job')))),
  );
  app.get('/data/report/:job', ({ req }) => {
    const report = found(
      jobs.get(req.param('job')).report,
      'The job rejected no rows, so it has no report.',
    );
    return new Response(report, { headers: { 'Content-Type': 'text/csv; charset=utf-8' } });
  });
  app.post('/query/:schema/:dataset/joinWithOther', async (context) => {
    const schema = schemas.get(context.req.param('schema'));
    return reply(
      await account.query(
        schema,
        schema.dataset(context.req.param('dataset')),
        await jsonBody(context),
      ),
    );
  });
}

function jobJson({ req }: Context, { id, json, report }: Job): JsonObject {
  if (report === undefined) return json;
  const base = /^.*?\/v1\/[^/]+/.exec(req.url)?.[0] ?? '';
  return { ...json, reportUrl: `${base}/data/report/${id}` };
}

async function fileIn(context: Context): Promise<Upload> {
  const format = (context.req.query('fileType') ?? 'csv').toLowerCase();
  if (format !== 'csv' && format !== 'json') {
    throw new HttpError(400, 'fileType must be csv or json.');
  }
  const isMultipart = mediaTypeOf(context) === 'multipart/form-data';
  const form = isMultipart ? await context.req.formData().catch(() => undefined) : undefined;
  const file = form?.get('file');
  if (!file || typeof file === 'string') {
    throw new HttpError(400, 'Send multipart/form-data with a file in the part "file".');
  }
  return { format, text: decodeStrictly(await file.arrayBuffer(), 'utf-8') };
}
