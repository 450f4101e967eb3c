// A quick fix must not let more people in, or hide what still keeps the preview from a result.
import { expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { withCustomers } from '../../support/fixture';
import { project } from '../../support/project';

async function fixesFor(fixture: string) {
  return (await (await edit(fixture)).actions()).filter(({ kind }) => kind === 'quickfix');
}
const titlesFor = async (fixture: string) => (await fixesFor(fixture)).map(({ title }) => title);

test.for(['>', '<=', 'gt', 'gte', 'greater_than', 'lessThanOrEqual', 'before'])(
  '%s is called a comparison, and can only be declared',
  async (name) => {
    const text = `["${name}$0", ["CUSTOMER.spent"], 100]`;
    expect(await titlesFor(text)).toEqual([
      expect.stringContaining(`Declare "${name}" in rulelens.json, like`),
    ]);
    expect(await project(text.replace('$0', '')).diagnostics()).toMatchObject([
      { message: expect.stringContaining('Custobar documents no comparison') },
    ]);
  },
);

test.for([
  '["wor$0d", 1, 2]',
  '["la$0st", "chance"]',
  '["not", [$0]]',
  '["and", [[$0"CUSTOMER.can_sms"], true]]',
  '["or", ["CUSTOMER.spent$0", 100]]',
  '["if", true, ["wor$0d", 1], false]',
  '["let", "A", ["wor$0d", 1], ["not", ["A"]]]',
  '["any", ["wor$0d", ["CUSTOMER.tags"]]]',
  '["any", ["for", "T", ["CUSTOMER.tags"], ["wor$0d", ["T"]]]]',
  '["any", ["list", ["wor$0d", 1]]]',
  '//- /a.transform.json\n{"vip": ["if", ["wor$0d", 1], "yes"]}',
])('%s is not made a list, which would be truthy', async (fixture) => {
  expect((await titlesFor(fixture)).filter((title) => /list/.test(title))).toEqual([]);
});

test.for([
  '["contains", ["go$0ld", "silver"], ["CUSTOMER.tier"]]',
  '["contains", ["i$0n", "out"], ["CUSTOMER.state"]]',
  '["let", "A", ["go$0ld", "silver"], ["contains", ["A"], "gold"]]',
  '//- /a.transform.json\n{"tags": ["la$0st", "chance"]}',
])('%s can be made a list, but not unasked', async (fixture) => {
  const fixes = await fixesFor(fixture);
  expect(fixes.map(({ title }) => title)).toContain('Make it a list');
  expect(fixes.filter(({ isPreferred }) => isPreferred)).toEqual([]);
});

const language = '["CUSTOMER.language"]';
test.for([
  [`["in$0", ${language}, ["fi", "en"]]`, `["contains", ["list", "fi", "en"], ${language}]`, 3],
  [`["in$0", ${language}, ["sv"]]`, `["contains", ["list", "sv"], ${language}]`, 1],
  [`["IN$0", ${language}, "sv", "en"]`, `["contains", ["list", "sv", "en"], ${language}]`, 2],
  [`["in$0", ${language}, ["list", "sv"]]`, `["contains", ["list", "sv"], ${language}]`, 1],
  ['["in$0", "gold", ["CUSTOMER.tags"]]', '["contains", ["CUSTOMER.tags"], "gold"]', 2],
  [`["not_in$0", ${language}, ["sv"]]`, `["not", ["contains", ["list", "sv"], ${language}]]`, 3],
  [`["!=$0", ${language}, "sv"]`, `["not", ["equals", ${language}, "sv"]]`, 3],
  [`["nequals$0", ${language}, "sv"]`, `["not", ["equals", ${language}, "sv"]]`, 3],
  [
    '["!contains$0", ["CUSTOMER.tags"], "club-north"]',
    '["not", ["contains", ["CUSTOMER.tags"], "club-north"]]',
    3,
  ],
] as const)('the first fix for %s keeps its meaning', async ([text, fixed, count]) => {
  const editor = await edit(withCustomers(text));
  expect(await editor.act((await editor.actions())[0].title)).toBe(fixed);
  expect((await editor.lenses())[0]).toBe(`matches ${count} of 4 customers`);
});

test.for([
  '["fo$0o", 1]',
  '["SHO$0P.id"]',
  '//- /b.cases.json\n$0{"cases": []}',
  '//- /A.records.json\n$0[]',
  '//- /A.query.json\n$0{"selectFields": ["co.*"]}',
  '//- /A.definition.json\n$0{"name": "A"}',
  '//- /price.override.json\n{"overrides": [{"id_custom_data_definition": 7$0, "custom_field_name": "price", "priority": 1}]}',
])(
  'the problem in %s cannot be turned off by a fix, as there would still be no result',
  async (fixture) => {
    const editor = await edit(fixture);
    await editor.codes().toHaveLength(1);
    expect((await editor.actions()).filter(({ title }) => title.startsWith('Turn off'))).toEqual(
      [],
    );
  },
);

const cities = `//- /customers.csv
external_id,city
1,helsinki
2,helsinki
3,Helsinki
4,Helsinki
5,Helsinki
6,Oulu
//- /a.filter.json
`;

test('the commoner spelling is offered first, and none is applied unasked', async () => {
  const fixes = await fixesFor(`${cities}["equals", ["CUSTOMER.city"], "Helsinky$0"]`);
  expect(fixes.slice(0, 2)).toMatchObject([
    { title: 'Change to "Helsinki"', isPreferred: false },
    { title: 'Change to "helsinki"', isPreferred: false },
  ]);
  expect(fixes[0].diagnostics![0].message).toContain(
    '"Helsinki" (3 times) and "helsinki" (2 times)',
  );
});

test.for([
  [
    '["equals", ["CUSTOMER.city"], "Helsinki"]',
    ['Case matters, so this misses "helsinki" (2 times)'],
  ],
  ['["contains", ["list", "Helsinki", "helsinki"], ["CUSTOMER.city"]]', []],
  ['["equals", ["CUSTOMER.city"], "Oulu"]', []],
] as const)('a value that case alone splits is noted in %s', async ([filter, messages]) => {
  expect(await project(cities + filter).diagnostics()).toMatchObject(
    messages.map((text) => ({ code: 'case-variants', message: expect.stringContaining(text) })),
  );
});
