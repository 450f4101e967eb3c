import { expect, test } from 'vitest';
import { mockApi } from '../../support/mock-api';
import { visits } from '../../support/shapes';

const base = '/custom-objects/v1/42';
const rows =
  'email,code,day\nana@example.com,A,2026-03-14\nnobody,B,2026-03-15\nben@example.com,C,2026-03-16\n';

async function withSchema() {
  const api = await mockApi({ 'contacts.csv': 'email,firstName\nana@example.com,Ana\n' });
  const { id, defaultDatasetId } = (await api.call(`POST ${base}/schema`, visits)).body;
  const upload = (text: string, query = '', dataset = defaultDatasetId) => {
    const form = new FormData();
    form.set('file', new Blob([text]), 'visits.csv');
    return api.call(`POST ${base}/data/${id}/${dataset}/file?${query}`, form);
  };
  const query = async (
    dataset = defaultDatasetId,
    body: object = { selectFields: ['co.code', 'aoc.firstName'] },
  ) => (await api.call(`POST ${base}/query/${id}/${dataset}/joinWithOther`, body)).body;
  return { ...api, id, defaultDatasetId, upload, query };
}

test('a schema is created once, and a dry run creates none', async () => {
  const { call, id, defaultDatasetId } = await withSchema();
  expect((await call(`GET /v1/42/schema/${id}`)).body).toMatchObject({
    ...visits,
    defaultDatasetId,
  });
  expect((await call(`POST ${base}/schema`, visits)).body).toMatchObject({
    status: '409 CONFLICT',
    requestUri: `${base}/schema`,
  });
  expect((await call(`POST ${base}/schema?dryRun=true`, { ...visits, name: 'Other' })).status).toBe(
    200,
  );
  expect(
    (await call(`POST ${base}/schema`, { ...visits, name: 'Other', requiredFields: ['x'] })).body
      .errorList,
  ).toEqual([expect.stringContaining('requiredFields.0')]);
  expect((await call(`GET ${base}/schema`)).body).toHaveLength(1);
});

test('an upload is a job, with a report of the rows that it rejected', async () => {
  const { call, upload, query } = await withSchema();
  const { jobId } = (await upload(rows)).body;
  const { body } = await call(`GET ${base}/data/status/${jobId}`);
  expect(body).toMatchObject({ status: 'COMPLETED_WITH_ERRORS', acceptedRows: 2, rejectedRows: 1 });
  expect((await call(`GET ${body.reportUrl}`)).text).toMatch(
    /^row,line,error\r\n2,3,"email must be .*"\r\n$/,
  );
  expect(await query()).toEqual({
    total: 2,
    columns: ['co.code', 'aoc.firstName'],
    rows: [
      ['A', 'Ana'],
      ['C', null],
    ],
  });
});

test('an abort keeps the rows before it, and a delete goes by the key', async () => {
  const { call, id, upload, query } = await withSchema();
  expect((await upload(rows, 'abortOnInvalidRow=true')).body).toMatchObject({
    status: 'FAILED',
    acceptedRows: 1,
    unreadRows: 1,
  });
  const route = `POST ${base}/data/${id}/default/json`;
  expect((await call(route, [{ code: 'A' }])).status).toBe(400);
  expect(
    (await call(`${route}?ingestMode=delete&abortOnInvalidRow=false`, [{ code: 'A' }])).body.status,
  ).toBe('COMPLETED');
  expect((await query()).total).toBe(0);
});

test('createNewDataset makes another, which has its own rows', async () => {
  const { upload, query, defaultDatasetId } = await withSchema();
  expect((await upload(rows, '', 'spring')).status).toBe(404);
  const named = (await upload(rows, 'createNewDataset=true', 'spring')).body.datasetId;
  const unnamed = (await upload(rows, 'createNewDataset=true')).body.datasetId;
  expect(new Set([named, unnamed, defaultDatasetId]).size).toBe(3);
  expect([
    (await query('spring')).total,
    (await query(unnamed)).total,
    (await query()).total,
  ]).toEqual([2, 2, 0]);
  await upload('', 'ingestMode=DELETE_DATASET', 'spring');
  expect((await query(named)).status).toBe('404 NOT_FOUND');
});

test('a file that cannot be read to its end stores nothing', async () => {
  const { upload, query } = await withSchema();
  expect((await upload(`${rows}a,b,c,d\n"open`)).status).toBe(409);
  expect((await query()).total).toBe(0);
});

test('a query that cannot be applied is refused rather than answered wrongly', async () => {
  const { query } = await withSchema();
  expect((await query(undefined, { filterExpression: 'x' })).status).toBe('501 NOT_IMPLEMENTED');
  expect((await query(undefined, { otherObject: 'Order' })).status).toBe('501 NOT_IMPLEMENTED');
  expect((await query(undefined, { filter: 'x' })).errorMessage).toContain('Unknown key');
  expect((await query(undefined, { selectFields: ['code'] })).errorMessage).toContain(
    'needs a prefix',
  );
});

test('a cursor reaches every row, and belongs to its query', async () => {
  const { upload, query } = await withSchema();
  await upload(rows);
  const page = (nextPageToken: unknown, selectFields = ['co.code']) =>
    query(undefined, {
      selectFields,
      pagination: { pageStrategy: 'CURSOR', size: 1, nextPageToken },
    });
  const first = await page(null);
  expect(first.rows).toEqual([['A']]);
  expect(await page(first.nextPageToken)).toMatchObject({ rows: [['C']], nextPageToken: null });
  expect((await page(first.nextPageToken, ['co.day'])).status).toBe('400 BAD_REQUEST');
  await upload('email,code,day\nana@example.com,D,2026-03-17\n');
  expect((await page(null)).total).toBe(3);
});

test('a schema is updated and deleted', async () => {
  const { call, id } = await withSchema();
  const stored = (await call(`GET ${base}/schema/${id}`)).body;
  expect((await call(`PUT ${base}/schema/${id}`, { ...stored, name: 'Call' })).body).toMatchObject({
    id,
    name: 'Call',
  });
  expect((await call(`PUT ${base}/schema/${id}`, { uniqueFieldSet: ['email'] })).status).toBe(501);
  const second = (await call(`POST ${base}/schema`, visits)).body.id;
  expect((await call(`PUT ${base}/schema/${id}`, { name: 'visit' })).status).toBe(409);
  await call(`DELETE ${base}/schema/${id}?hard=true`);
  expect((await call(`GET ${base}/schema/all`)).body).toMatchObject([
    { id: second, name: 'Visit' },
  ]);
  await call(`DELETE ${base}/schema/all`);
  expect((await call(`GET ${base}/data/all`)).body).toEqual([]);
});

test('a field is added, changed and deleted with its values', async () => {
  const { call, id, upload, query } = await withSchema();
  const fields = async (method: string, body: unknown[]) =>
    (await call(`${method} ${base}/schema/${id}/field`, body)).status;
  const notes = async () => (await query(undefined, { selectFields: ['co.note'] })).rows;
  const note = { name: 'note', type: 'string' };
  expect([await fields('POST', [note]), await fields('POST', [note])]).toEqual([200, 400]);
  await upload('email,code,day,note\nana@example.com,A,2026-03-14,Hi\n');
  expect([
    await fields('PUT', [{ name: 'NOTE', displayName: 'Note' }]),
    await fields('PUT', [{ name: 'x' }]),
  ]).toEqual([200, 404]);
  expect(await notes()).toEqual([['Hi']]);
  expect([
    await fields('DELETE', ['code']),
    await fields('DELETE', ['note']),
    await fields('POST', [note]),
  ]).toEqual([400, 200, 200]);
  expect(await notes()).toEqual([[null]]);
});

test('datasets, validation, and deleting by ids', async () => {
  const { call, id, upload, query } = await withSchema();
  const data = `${base}/data/${id}`;
  const spring = (await call(`POST ${data}`, { name: 'spring', isDefault: true })).body;
  expect((await call(`POST ${data}/default`, { name: 'spring' })).status).toBe(409);
  expect((await call(`DELETE ${data}/spring`)).status).toBe(400);
  await call(`DELETE ${data}/default`);
  await upload(rows, '', spring.id);
  expect((await call(`GET ${data}/all`)).body).toMatchObject([{ name: 'spring', recordCount: 2 }]);

  const validate = (text: string, fileType: string) => {
    const form = new FormData();
    form.set('file', new Blob([text]), 'rows');
    form.set('fileType', fileType);
    return call(`POST ${data}/validate`, form);
  };
  expect((await validate(rows, 'csv')).body).toMatchObject({
    status: '409 CONFLICT',
    errorList: [expect.stringMatching(/^Row 2: email/)],
  });
  expect(
    (await validate('[{"email": "a@example.com", "code": "Z", "day": "2026-01-01"}]', 'json'))
      .status,
  ).toBe(200);

  expect((await call(`DELETE ${data}/spring/ids`, { ids: '1, 9' })).body).toEqual({
    deletedRows: 1,
  });
  expect((await query('spring')).rows).toEqual([['C', null]]);
  expect((await call(`DELETE ${data}/spring/ids`, { firstId: 1 })).status).toBe(400);
  await call(`DELETE ${data}/spring/ids`, { firstId: 1, lastId: 2 });
  expect((await call(`GET ${data}/spring`)).body.recordCount).toBe(0);
});
