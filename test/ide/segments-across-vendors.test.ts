// Segments and templates over Act-On schemas and Mautic items, and periods of time.
import { expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { bikes, visits } from '../support/shapes';
import { field, toContact } from '../support/shopimind';

const where = (field: string, operator: string, ...values: unknown[]) => ({
  field,
  operator,
  values,
});
const contacts =
  'id_contact,email,External ID,Object Type\n1,ANA@example.com,7,Lead\n2,ben@example.com,7,Customer\n3,cleo@example.com,,\n';

async function members(files: object, segment: object) {
  const { preview } = project({
    'contacts.csv': contacts,
    ...files,
    'a.segment.json': JSON.stringify(segment),
  });
  const { rows, notices } = await preview('a.segment.json');
  return {
    ids: rows.flatMap(({ result }: { result: boolean }, at: number) => (result ? at + 1 : [])),
    notices,
  };
}

const visited = {
  'Visit.definition.json': JSON.stringify(visits),
  'Visit.records.csv':
    'email,code,day\nana@example.com,A,2026-03-01\nana@example.com,B,2026-03-07\nben@example.com,C,2026-03-07\nben@example.com,D,2026-03-08\n',
};

test.for([
  [7, 2, [1]],
  [6, 2, []],
  [1, 1, [1, 2]],
] as const)('within %i days, at least %i visits', async ([days, atLeast, ids]) => {
  const filters = [where('Visit.DAY', 'WITHIN_LAST_DAYS', days)];
  expect(await members(visited, { now: '2026-03-07', atLeast, filters })).toEqual({
    ids,
    notices: [],
  });
});

test('without "now" the preview says that the result will change', async () => {
  const { notices } = await members(visited, {
    filters: [where('Visit.day', 'WITHIN_LAST_DAYS', 5)],
  });
  expect(notices).toEqual([expect.stringContaining('"now"')]);
});

test.for([
  [{ now: 'Monday', filters: [] }, 'Write "now"'],
  [{ filters: [where('Visit.day', 'WITHIN_LAST_DAYS', '30d')] }, 'one number of days'],
  [{ filters: [where('Visit.code', 'WITHIN_LAST_DAYS', 3)] }, 'needs a date'],
] as const)('%j is a problem', async ([segment, message]) => {
  const { diagnostics } = project({ ...visited, 'a.segment.json': JSON.stringify(segment) });
  expect(await diagnostics()).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('an Act-On join needs all of its fields and constants', async () => {
  const to = { otherObject: 'ActOnContacts' };
  const account = {
    name: 'Account',
    dataType: 'profile',
    fields: ['crm', 'plan.name'].map((name) => ({ name, type: 'string' })),
    relationships: [
      { ...to, type: 'one-to-one', fieldName: 'crm', otherFieldName: 'externalid' },
      { ...to, type: 'simple-filter', otherFieldName: 'objectType', otherFieldValue: 'customer' },
    ],
  };
  const files = {
    'Account.definition.json': JSON.stringify(account),
    'Account.records.csv': 'crm,plan.name\n7,Pro\n',
  };
  const segment = { filters: [where('Account.plan.name', 'EQUALS', 'Pro')] };
  expect((await members(files, segment)).ids).toEqual([2]);
  expect(
    (await members({ ...files, 'contacts.csv': 'email\na@example.com\n' }, segment)).notices.join(),
  ).toContain('contact.externalid');
  const { preview } = project({
    ...files,
    'contacts.csv': contacts,
    'a.template.txt': 'On {var=Account.plan.name}',
  });
  expect((await preview('a.template.txt', '--contact', '2')).text).toBe('On Pro');
});

test('Mautic items belong to their linked contacts', async () => {
  const files = {
    'bikes.definition.json': JSON.stringify(bikes),
    'bikes.records.csv': 'name,gears,linkedContactIds\nTourer,21,"1, 3"\nFixie,1,2\n',
  };
  expect((await members(files, { filters: [where('Bike.gears', 'GREATER_THAN', 9)] })).ids).toEqual(
    [1, 3],
  );
  expect((await members(files, { filters: [where('bikes.name', 'EQUALS', 'Fixie')] })).ids).toEqual(
    [2],
  );
  const unlinked = await members(
    { ...files, 'bikes.records.csv': 'name\nFixie\n' },
    { filters: [where('Bike.name', 'EQUALS', 'Fixie')] },
  );
  expect(unlinked).toEqual({
    ids: [],
    notices: [expect.stringContaining('Bike.linkedContactIds')],
  });
});

const stay = `//- /Stay.definition.json
${JSON.stringify({ name: 'Stay', fields: [field('contact_id', 'number'), field('at', 'datetime'), field('ref', 'number')], relationships: [toContact] })}
//- /contacts.csv
${contacts}
//- /Stay.records.json
[{"contact_id": 2, "at": "2026-03-14T09:30:00Z", "ref": 9007199254740993}, {"contact_id": 3, "at": "2026-03-15T00:00:00Z", "ref": 9007199254740992}]
`;

test.for([
  '$0{"field": "Stay.at", "operator": "EQUALS", "values": ["2026-03-14"]}',
  '{"field": "Stay.at", "operator": "BETWEEN", "values": ["2026-03-01", $0"2026-03-14"]}',
])('a day for a time gets a fix that covers the day: %s', async (filter) => {
  const editor = await edit(`${stay}//- /a.segment.json\n{"filters": [${filter}]}`);
  await editor.codes().toEqual(['invalid-condition']);
  const [{ title }] = (await editor.actions())!;
  const { preview } = project(stay, { 'a.segment.json': await editor.act(title) });
  expect(await preview('a.segment.json')).toMatchObject({ matched: 1, notices: [] });
});

test('a value past 2^53 matches exactly', async () => {
  const { preview } = project(stay, {
    'a.segment.json':
      '{"filters": [{"field": "Stay.ref", "operator": "EQUALS", "values": [9007199254740993]}]}',
  });
  expect((await preview('a.segment.json')).matched).toBe(1);
});

test.for(['%7Bvar=contact.email%7D', '%7bvar%3Dcontact.email%7d', '&#123;var=contact.email&#125;'])(
  'the encoded placeholder %s gets a fix',
  async (typed) => {
    const editor = await edit(`//- /a.template.html\n<a href="/?e=$0${typed}">`);
    await editor.codes().toEqual(['invalid-placeholder']);
    expect(await editor.act('Change to {var=contact.email}')).toContain(
      '"/?e={var=contact.email}"',
    );
  },
);
