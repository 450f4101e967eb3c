import { describe, expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { project } from '../../support/project';
import { field, shop, shopFiles, toContact, toCustom, withShop } from '../../support/shopimind';

/** Each report on the file, as `severity code «text» message`. */
async function reportsOn(definition: unknown, more = {}) {
  const files = shopFiles({ 'Contract.definition.json': definition, ...more });
  const text = files['Contract.definition.json']!;
  const reports = (await project(files).diagnostics()).filter(
    ({ file }) => file === 'Contract.definition.json',
  );
  return reports.map(
    ({ severity, code, column, endColumn, message }) =>
      `${severity} ${code} «${text.slice(column - 1, endColumn - 1)}» ${message}`,
  );
}

const base = { name: 'Contract', fields: [field('ref', 'number')] };

test('the shop is clean', async () => {
  expect(await project(shopFiles()).diagnosticLines()).toEqual([]);
});

test('all ten types are accepted', async () => {
  const types = [
    'bool',
    'text',
    'longtext',
    'number',
    'decimal',
    'list',
    'date',
    'datetime',
    'json',
    'geolocation',
  ];
  expect(
    await reportsOn({ name: 'Contract', fields: types.map((type) => field(type, type)) }),
  ).toEqual([]);
});

test.for([
  [
    { fields: [field('a', 'string')] },
    'error schema «"string"» "string" is not a valid value for "type". Did you mean "text"?',
  ],
  [{ fields: [field('a', 'boolean')] }, 'Did you mean "bool"?'],
  [
    { fields: [{ name: 'a', type: 'text', required: true }] },
    'error schema «{» This needs the key "label".',
  ],
  [
    { unique_key: ['ref'] },
    'error unknown-key «"unique_key"» Unknown key "unique_key". Did you mean "unique_keys"?',
  ],
  [
    { fields: [field('a', 'text'), field('a', 'date')] },
    'error duplicate-name «"a"» Duplicate field',
  ],
  [{ name: 'TIÉR ' }, 'error duplicate-name «"TIÉR "» The name is already used by "Tier"'],
  [{ name: 'Other', id_definition: 10 }, 'Tier has the same id, 10'],
  [{ id_definition: 20 }, 'rulelens.json gives Contract the id 13'],
  [{ fields: [field('id', 'number')] }, 'warning doubtful-value «"id"»'],
  [
    { fields: [field('a', 'date', false, { default: '2026-02-30' })] },
    'warning type-mismatch «"2026-02-30"» a must be a real calendar date',
  ],
  [
    { fields: [field('a', 'list', false, { options: ['x'], default: 'y' })] },
    'warning type-mismatch «"y"» a has no option "y"',
  ],
  [
    { unique_keys: ['reff'] },
    'error no-such-field «"reff"» Contract has no field "reff". Did you mean "ref"?',
  ],
  [{ relationships: [toContact] }, 'error no-such-field «"contact_id"»'],
  [
    { relationships: [{ ...toContact, sourceField: 'ref', targetSchema: 'contact' }] },
    'error no-such-definition «"contact"»',
  ],
  [
    { relationships: [{ ...toContact, sourceField: 'ref', targetField: 'id' }] },
    'error no-such-field «"id"»',
  ],
  [
    { relationships: [toCustom('ref', '99')] },
    'error no-such-definition «"99"» No definition has the id 99.',
  ],
  [{ relationships: [toCustom('ref', 10)] }, 'error schema «10» Expected a string here.'],
  [
    { relationships: [toCustom('ref', 'Tier')] },
    'warning target-by-name «"Tier"» The API needs the id of Tier, not its name. Write "10".',
  ],
  [
    { relationships: [toCustom('ref', '10', { targetField: 'nope' })] },
    'error no-such-field «"nope"» Tier has no field "nope".',
  ],
  [
    { relationships: [toCustom('ref', '10', { targetField: 'title' })] },
    'warning type-mismatch «"ref"» ref has the type number, but Tier.title has the type text.',
  ],
] as const)('%j', async ([change, report]) => {
  expect(await reportsOn({ ...base, ...change })).toEqual([expect.stringContaining(report)]);
});

test('alone in a folder, an unknown id is only a warning', async () => {
  const { diagnosticLines } = project({
    'rulelens.json': undefined,
    'TierPrice.definition.json': JSON.stringify(shop['TierPrice.definition.json']),
  });
  expect(await diagnosticLines()).toEqual([expect.stringContaining('warning no-such-definition')]);
});

test('a definition that is being typed causes no reports elsewhere', async () => {
  const files = shopFiles({
    'Tier.definition.json': '{"name": "Tier", "unique_keys": [], "fields": [{"na',
    'a.template.txt': '{var=Member.tier.title}',
  });
  expect(new Set((await project(files).diagnostics()).map(({ file }) => file))).toEqual(
    new Set(['Tier.definition.json']),
  );
});

describe('which platform', () => {
  test('is asked once, with a starter for each', async () => {
    const editor = await edit('//- /Club.definition.json\n{$0}');
    await editor.codes().toEqual(['unknown-platform']);
    expect((await editor.completions()).map(({ label }) => label).slice(0, 3)).toEqual([
      'ShopiMind definition',
      'Act-On definition',
      'Mautic definition',
    ]);
    await editor
      .type(await editor.accept('ShopiMind definition'))
      .codes()
      .toEqual([]);
  });

  test('is not needed to complete a first key, which says whose it is', async () => {
    const editor = await edit('//- /Club.definition.json\n{"$0"}');
    expect(await editor.completions()).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ label: 'name', detail: 'ShopiMind, Act-On' }),
        expect.objectContaining({ label: 'customFields', detail: 'Mautic' }),
      ]),
    );
  });

  test('is decided by rulelens.json when the keys do not show it', async () => {
    const { diagnosticLines } = project({
      'rulelens.json': '{"platform": "shopimind"}',
      'A.definition.json': '{"name": "A"}',
    });
    expect(await diagnosticLines()).toEqual(['A.definition.json:1:1 error schema']);
  });

  test("outside a project, other people's files get nothing", async () => {
    const names = [
      'api.definition.json',
      'app.override.json',
      'x.segment.json',
      'dns.records.json',
      'app.template.html',
    ];
    const files = Object.fromEntries(names.map((name) => [name, '{"openapi": "3.1.0"}']));
    expect(await project({ 'rulelens.json': undefined, ...files }).diagnosticLines()).toEqual([]);
  });
});

test('fixes replace the exact value', async () => {
  const text = JSON.stringify({
    name: 'Contract',
    fields: [field('ref', 'string')],
    relationships: [toCustom('ref', 'Tier')],
  });
  const editor = await edit(
    withShop(`//- /Contract.definition.json\n${text.replace('"string"', '"$0string"')}`),
  );
  const typed = await editor.act('Change to "text"');
  expect(await editor.type(typed.replace('"Tier"', '"$0Tier"')).act('Change to "10"')).toBe(
    text.replace('"string"', '"text"').replace('"Tier"', '"10"'),
  );
});

test('the preview draws the relations and lists what is stored', async () => {
  const editor = await edit(
    withShop(`//- /Tier.definition.json\n${JSON.stringify(shop['Tier.definition.json'])}`),
  );
  const { blocks } = (await editor.extension('rulelens/preview', { options: {} }))!;
  expect(blocks).toMatchObject([
    { headline: 'Tier: 2 records stored' },
    {
      type: 'graph',
      nodes: ['Tier', 'Member', 'TierPrice', 'contacts', 'products'].map((title) => ({ title })),
    },
    {
      rows: [
        {
          cells: [{ text: '7' }, { text: '"Gold"' }, { text: '"Free delivery"' }],
          place: { start: { line: 1 } },
        },
        {},
      ],
    },
  ]);
});
