import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';
import { visits } from '../../support/shapes';

const withFields = (...fields: object[]) => ({ fields: [...visits.fields, ...fields] });
const typed = (type: string, properties?: object) => withFields({ name: 'x', type, properties });
const many = (count: number, type: string) =>
  Array.from({ length: count }, (_, index) => ({ name: type + index, type }));
const join = (otherFieldName: string, fieldName = 'email') => ({
  type: 'many-to-one',
  fieldName,
  otherObject: 'ActOnContacts',
  otherFieldName,
});
const constant = {
  type: 'simple-filter',
  otherObject: 'ActOnContacts',
  otherFieldName: 'objectType',
  otherFieldValue: 'LEAD',
};
const shop = (change: object, files = {}) =>
  project({ 'Visit.definition.json': JSON.stringify({ ...visits, ...change }), ...files });

describe('a schema', () => {
  test.for([
    [withFields({ name: 'first name', type: 'string' }), 'error', /no spaces/],
    [withFields({ name: 'CODE', type: 'string' }), 'error', /ignore case/],
    [typed('integer'), 'error', /Did you mean "number"/],
    [typed('enum'), 'error', /enumValues/],
    [typed('enum', { enumValues: 'a,b' }), 'warning', /semicolons/],
    [typed('currency', { currencyCode: 'usd' }), 'error', /Did you mean "USD"/],
    [typed('duration', { format: 'hh:mm' }), 'error', /no format/],
    [typed('duration', { maxDuration: '2h' }), 'error', /milliseconds/],
    [typed('date', { format: 'dd-qq' }), 'warning', /not a date pattern/],
    [typed('datetime', { timezone: 'Mars/Base' }), 'error', /time zone/],
    [typed('string', { format: 'a' }), 'warning', /no property/],
    [withFields(...many(51, 'float')), 'error', /50 float/],
    [withFields(...many(100, 'url')), 'warning', /100 string/],
    [{ uniqueFieldSet: ['cdoe'] }, 'error', /Did you mean "code"/],
    [{ eventTimestampField: 'code' }, 'error', /date or datetime/],
    [{ primaryEmailField: undefined }, 'error', /Nothing joins/],
    [{ relationships: [join('emial')] }, 'warning', /Did you mean "email"/],
    [{ requiredFields: [] }, 'warning', /requiredFields/],
    [{ externalIdField: 'code' }, 'error', /objectType/],
    [{ relationships: [join('externalId')] }, 'error', /objectType/],
    [{ relationships: [{ ...join('email'), otherObject: 'Contacts' }] }, 'error', /ActOnContacts/],
    [
      { relationships: [join('email'), { ...constant, otherFieldValue: undefined }] },
      'error',
      /otherFieldValue/,
    ],
  ] as const)('%#: %s %s', async ([change, severity, message]) => {
    expect(await shop(change).diagnostics()).toMatchObject([
      { severity, message: expect.stringMatching(message) },
    ]);
  });

  test.for([
    { requiredFields: ['EMAIL'] },
    { relationships: [join('externalId'), constant] },
    typed('enum', { enumValues: 'a;b', enumValuesCaseSensitive: true }),
    typed('duration', { format: 'mm:ss', maxDuration: 60_000 }),
    withFields(...many(25, 'object')),
  ])('%# is clean', async (change) => {
    expect(await shop(change).diagnosticLines()).toEqual([]);
  });
});

describe('an uploaded value', () => {
  const rejected = Symbol('rejected');
  test.for([
    ['email', {}, 'a@b', rejected],
    ['url', {}, 'example.com', rejected],
    ['zipcode', {}, '02134-1001', '02134-1001'],
    ['zipcode', {}, '2134', rejected],
    ['string', {}, '007', '007'],
    ['number', {}, '-4', -4],
    ['number', {}, '1.5', rejected],
    ['float', {}, '1,5', rejected],
    ['float', {}, '+.5', 0.5],
    ['date', {}, '2026-03-01T00:00:00+02:00', '2026-03-01'],
    ['datetime', { timezone: 'Europe/Helsinki' }, '2026-03-29T02:30', '2026-03-29T00:30:00Z'],
    ['datetime', { timezone: 'Europe/Helsinki' }, '2026-03-29T04:30', '2026-03-29T01:30:00Z'],
    ['datetime', { timezone: 'Europe/Helsinki' }, '2026-03-29T04:30Z', '2026-03-29T04:30:00Z'],
    ['duration', {}, '1y', rejected],
    ['currency', { currencyCode: 'EUR' }, '12.50', 12.5],
    ['boolean', {}, 'TRUE', true],
    ['date', {}, '2026-03-04', '2026-03-04'],
    ['date', { format: 'mm/dd/yyyy' }, '03/04/2026', '2026-03-04'],
    ['date', { format: 'dd-mm-yyyy' }, '31-02-2026', rejected],
    ['date', { format: 'dd-mm-yyyy' }, '01-02-26', rejected],
    ['datetime', { format: 'dd-mm-yyyy hh:mm:ss' }, '04-03-2026 17:05:09', '2026-03-04T17:05:09Z'],
    [
      'datetime',
      { format: 'MM/dd/yyyy h:mm a', timezone: 'America/Chicago' },
      '07/04/2026 5:30 PM',
      '2026-07-04T22:30:00Z',
    ],
    [
      'datetime',
      { format: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" },
      '2026-03-04T01:00:00.250+02:00',
      '2026-03-03T23:00:00.250Z',
    ],
    ['duration', { format: 'compound' }, '1h 30 minutes', 5_400_000],
    ['duration', { format: 'compound' }, '3 apples', rejected],
    ['duration', { format: 'iso8601' }, 'P1DT1.5S', 86_401_500],
    ['duration', { format: 'iso8601' }, 'P1M', rejected],
    ['duration', { format: 'mm:ss' }, '90:05', 5_405_000],
    ['duration', { format: 'HH:mm:ss' }, '01:61:00', rejected],
    ['duration', { format: 'mm:ss', maxDuration: 60_000 }, '01:01', rejected],
    ['object', {}, '{"a": [1]}', { a: [1] }],
    ['object', { format: 'base64' }, btoa('{"a": 1}'), { a: 1 }],
    ['object', {}, 'plain', rejected],
    ['stringarray', { CSVSeparator: 'pipe' }, 'a, b|c', ['a, b', 'c']],
    ['stringarray', { CSVSeparator: ';' }, 'a;b', ['a', 'b']],
    ['enum', { enumValues: 'Open;Paid' }, 'PAID', 'Paid'],
    ['enum', { enumValues: 'Open;Paid', enumValuesCaseSensitive: 'true' }, 'PAID', rejected],
  ] as const)('%s %j %s', async ([type, properties, cell, expected]) => {
    const csv = `EMAIL,code,day,x\na@example.com,1,2026-01-01,"${cell.replaceAll('"', '""')}"\n`;
    const { records } = await shop(typed(type, properties), { 'Visit.records.csv': csv }).preview(
      'Visit.definition.json',
    );
    expect(records[0] ? records[0].x : rejected).toEqual(expected);
  });
});

describe('uploads', () => {
  const row = (code: string, more = {}) => ({
    email: 'a@example.com',
    code,
    day: '2026-01-01',
    ...more,
  });
  const stored = async (files: Record<string, unknown>, change = {}, ...flags: string[]) => {
    const texts = Object.entries(files).map(([name, rows]) => [
      `Visit.${name}.records.json`,
      JSON.stringify(rows),
    ]);
    return shop({ ...typed('number'), ...change }, Object.fromEntries(texts)).preview(
      'Visit.definition.json',
      ...flags,
    );
  };

  test('upsert merges, replace swaps only the rows that match, and delete needs only the key', async () => {
    const { records } = await stored({
      1: ['a', 'b', 'c', 'd'].map((code) => row(code, { x: 1 })),
      2: [row('a')],
      '3.replace': [row('b')],
      '4.delete': [{ code: 'c', x: 'not read' }],
    });
    expect(records).toEqual([
      { id: 1, ...row('a', { x: 1 }) },
      { id: 2, ...row('b') },
      { id: 4, ...row('d', { x: 1 }) },
    ]);
  });

  test.for([
    ['one-to-one', 1],
    ['one-to-many', 2],
    ['many-to-one', 2],
  ] as const)('with no unique key, %s keeps %i', async ([type, total]) => {
    const change = { uniqueFieldSet: undefined, relationships: [{ ...join('email'), type }] };
    expect(
      (await stored({ 1: [row('a'), row('b', { email: 'A@example.com' })] }, change)).total,
    ).toBe(total);
  });

  test("another system's id column matches no rows", async () => {
    expect(
      (await stored({ 1: [row('a', { id: 1 }), row('b', { id: 1 }), row('c', { id: 'X-1' })] }))
        .total,
    ).toBe(3);
  });

  test('a bad row is reported by its place, and can stop its file', async () => {
    const files = { 1: [row('a'), row('b', { day: null }), row('c'), 'd'], 2: [row('e')] };
    expect(await stored(files)).toMatchObject({
      total: 3,
      rejected: [
        { file: 'Visit.1.records.json', index: 1, errors: ['day is required.'] },
        { index: 3 },
      ],
    });
    expect(await stored(files, {}, '--abort-on-invalid-row')).toMatchObject({
      records: [{ code: 'a' }, { code: 'e' }],
      rejected: [{ index: 1 }],
      notices: ['Visit.1.records.json stopped with 2 rows unread.'],
    });
  });
});
