// Which rows are the same record, and which id a new one gets.
import { expect, test } from 'vitest';
import { IdSequence } from '../../server/src/store/ids';
import { keyOf } from '../../server/src/store/key';
import { Ledger } from '../../server/src/store/ledger';
import { noOrigin } from '../../server/src/store/table';
import { project } from '../support/project';

test('a new id skips those that are reserved or pending, and ignores huge ones', () => {
  const ids = new IdSequence(4);
  ids.reserve(5);
  ids.reserve(7);
  expect([ids.nextFree(), ids.nextFree(new Map([[6, 0]]))]).toEqual([6, 8]);
  for (const id of [2, 2 ** 52, 9007199254740993n]) ids.markUsed(id);
  expect(ids.nextFree()).toBe(6);
});

test.each([
  ['string', '007', 7, false],
  ['integer', '007', 7, true],
  ['number', '1.50', 1.5, true],
  ['string', '1.50', 1.5, false],
  ['string', '7', 7, true],
  ['string', '9007199254740993', 9007199254740993n, true],
] as const)('in a %s column, %j and %s are one key: %s', (type, a, b, isSame) => {
  expect(keyOf([a], [{ type }])![0] === keyOf([b], [{ type }])![0]).toBe(isSame);
});

test.each<[string, Record<string, string | number>[], number[]]>([
  ['a number and its text are one id', [{ id: 7 }, { id: '7' }], [2]],
  ['an empty id is none', [{ id: '' }, { id: '' }], [1, 1]],
  ['a phone finds a record with no email', [{ phone: '1' }, { email: 'a', phone: '1' }], [2]],
  [
    'a phone does not find someone with another email',
    [{ email: 'a', phone: '1' }, { email: 'b', phone: '1' }, { phone: '1' }],
    [2, 2],
  ],
  [
    'a record takes its first id',
    [{ email: 'a' }, { id: 1, email: 'a' }, { id: 2, email: 'a' }],
    [2, 1],
  ],
  [
    'a changed email no longer finds it',
    [{ email: 'x' }, { id: 1, email: 'a' }, { id: 1, email: 'b' }, { email: 'a' }],
    [1, 2, 1],
  ],
  [
    'a phone that over 100 share finds nobody',
    [
      ...Array.from({ length: 101 }, (_, email) => ({ email, phone: '1' })),
      { phone: '1' },
      { id: 'b', phone: '1' },
    ],
    Array(103).fill(1),
  ],
  [
    'an email that over 100 share leaves it to the phone',
    [
      ...Array.from({ length: 101 }, (_, id) => ({ id, email: 'a', phone: `p${id}` })),
      { email: 'a', phone: 'p0' },
    ],
    [2, ...Array(100).fill(1)],
  ],
])('%s', (_, rows, rowCounts) => {
  const ledger = new Ledger('id', [{ name: 'email' }, { name: 'phone' }]);
  for (const values of rows) ledger.add({ ...noOrigin, values });
  expect(ledger.records.map(({ entries }) => entries.length)).toEqual(rowCounts);
});

const note = `//- /Note.definition.json
{"name": "Note", "unique_keys": ["code"], "fields": [
  {"name": "code", "label": "Code", "type": "text", "required": true},
  {"name": "text", "label": "Text", "type": "text", "required": false}]}
`;

test('a repeated id, a delete that names nothing, and one that finds nothing', async () => {
  const { diagnostics } = project(note, {
    'Note.records.json': '[{"id": 1, "code": "a"},\n{"id": 1, "code": "b"}]',
    'Note.z.delete.records.json': '[{"text": "x"},\n{"code": "a"},\n{"code": "b"}]',
  });
  expect(
    (await diagnostics())
      .filter(({ file }) => file.includes('records'))
      .map(({ message }) => message),
  ).toEqual([
    'The row on line 1 has the same id, so this one updates it.',
    'To delete a record, give its id, or its code.',
    expect.stringContaining('nothing'),
  ]);
});

test('a row that cannot be read aborts the load too', async () => {
  const { preview } = project(note, {
    'Note.records.jsonl': '{"code": "a"}\n{"code": ]}\n{"code": "c"}\n',
  });
  expect(await preview('Note.records.jsonl')).toMatchObject({ total: 2, rejected: [{ index: 1 }] });
  expect(await preview('Note.records.jsonl', '--abort-on-invalid-row')).toMatchObject({ total: 1 });
});
