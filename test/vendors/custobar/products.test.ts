import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { project } from '../../support/project';

const imports = (...files: unknown[]) =>
  project(
    Object.fromEntries(
      files.map((rows, index) => [`${index + 1}.products.json`, JSON.stringify(rows)]),
    ),
  );
const productAfter = async (files: unknown[], ...flags: string[]) =>
  (await imports(...files).preview('1.products.json', ...flags)).product;

const tent = {
  external_id: 'tent',
  title: 'Tent',
  price: 20000,
  versions: {
    language: { fi: { title: 'Teltta', url: 'https://example.com/fi' } },
    shop_id: { umea: { price: 229000, url: 'https://example.com/umea' } },
  },
};

describe('imports', () => {
  test.for([
    [[], { title: 'Tent', price: 20000 }],
    [['--language', 'fi'], { title: 'Teltta', price: 20000, language: 'fi' }],
    [['--language', 'de', '--shop', 'oulu'], { title: 'Tent', price: 20000 }],
    [
      ['--language', 'fi', '--shop', 'umea'],
      { title: 'Teltta', price: 229000, url: 'https://example.com/umea' },
    ],
  ] as const)('versions for %j', async ([flags, expected]) => {
    expect(await productAfter([[tent]], ...flags)).toMatchObject(expected);
  });

  test('a row in another language translates, and leaves the rest alone', async () => {
    const rows = [
      { external_id: 'a', language: 'en', title: 'Socks', description: 'Warm', price: 900 },
      { external_id: 'a', language: 'fi', title: 'Sukat' },
      { external_id: 'a', price: 800 },
    ];
    const base = { external_id: 'a', description: 'Warm', price: 800 };
    expect(await productAfter([rows])).toEqual({ ...base, language: 'en', title: 'Socks' });
    expect(await productAfter([rows], '--language', 'fi')).toEqual({
      ...base,
      language: 'fi',
      title: 'Sukat',
    });
  });

  test('later imports change only what they name, in versions too', async () => {
    const update = {
      external_id: 'tent',
      title: '',
      'tags.add': ['new'],
      versions: { shop_id: { umea: { currency: 'SEK' } } },
    };
    const before = {
      ...tent,
      versions: { shop_id: tent.versions.shop_id },
      tags: ['camp', 'new', 'camp'],
    };
    expect(await productAfter([[before], [update]], '--shop', 'umea')).toEqual({
      external_id: 'tent',
      price: 229000,
      currency: 'SEK',
      url: 'https://example.com/umea',
      tags: ['camp', 'new'],
    });
  });

  test('one translation does not show in another, and adds to the list of the base', async () => {
    const rows = [
      { external_id: 'a', price: 1, tags: ['old'] },
      { external_id: 'a', language: 'fi', title: 'Sukat', description: 'Lämpimät' },
      { external_id: 'a', language: 'en', title: 'Socks', 'tags.add': ['new'] },
    ];
    expect(await productAfter([rows], '--language', 'en')).toEqual({
      external_id: 'a',
      price: 1,
      language: 'en',
      title: 'Socks',
      tags: ['old', 'new'],
    });
  });

  test('an empty stock or versions removes them', async () => {
    const files = [
      [{ ...tent, stock: [{ shop_id: 'a', quantity: 1 }] }],
      [{ external_id: 'tent', stock: null, versions: '' }],
    ];
    expect(await productAfter(files, '--shop', 'umea')).toEqual({
      external_id: 'tent',
      title: 'Tent',
      price: 20000,
    });
  });

  test('an ean does not connect a row with another sku, and JSON lists every product', async () => {
    const rows = Array.from({ length: 30 }, (_, index) => ({
      external_id: `p${index}`,
      sku: `s${index}`,
      ean: 'E',
      price: 1,
    }));
    const { products } = await imports([...rows, { sku: 'other', ean: 'E', price: 2 }]).preview(
      '1.products.json',
    );
    expect(products.map(({ price }: { price: number }) => price)).toEqual([
      ...rows.map(() => 1),
      2,
    ]);
  });

  test('a sku or ean connects an update, and a number is the same id as its text', async () => {
    const files = [
      [{ external_id: 7, sku: 'S', ean: 6400000000017, price: 1 }],
      [
        { sku: 'S', title: 'Mug' },
        { ean: '6400000000017', price: '250' },
        { external_id: '7', visible: 'false' },
      ],
    ];
    expect(await productAfter(files, '--product', 'S')).toMatchObject({
      external_id: '7',
      title: 'Mug',
      price: 250,
      visible: false,
    });
    expect(await imports(...files).diagnosticLines()).toEqual([]);
  });

  test('the last quantity for each shop counts, however the imports are cut', async () => {
    const entry = fc.record({
      shop_id: fc.constantFrom('a', 'b', '__proto__'),
      quantity: fc.nat(9),
    });
    const lists = fc.array(fc.array(entry, { minLength: 1, maxLength: 3 }), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(lists, async (stocks) => {
        const { stock } = await productAfter(
          stocks.map((each) => [{ external_id: 'x', stock: each }]),
        );
        expect(stock).toEqual([
          ...new Map(stocks.flat().map((each) => [each.shop_id, each])).values(),
        ]);
      }),
      { seed: 5, numRuns: 20 },
    );
  });

  test('CSV columns are property paths, and ids keep their digits', async () => {
    const shop = project({
      'products.csv':
        'external_id;price;tags;stock.0.shop_id;stock.0.quantity;stock.1.shop_id;stock.1.quantity;versions.shop_id.12.price\n' +
        '007;1050;a, b;1.10;4;;;900\n007;;;;;02;0;\n',
    });
    expect((await shop.preview('products.csv', '--shop', '12')).product).toEqual({
      external_id: '007',
      price: 900,
      tags: ['a', 'b'],
      stock: [
        { shop_id: '1.10', quantity: 4 },
        { shop_id: '02', quantity: 0 },
      ],
    });
    expect(await shop.diagnosticLines()).toEqual([]);
  });

  test('a bad row is left out alone, with no echo in the rows that name it', async () => {
    const shop = imports([
      { external_id: 'a', price: 10.5 },
      { external_id: 'b', price: 1, main_product_ids: ['a'] },
    ]);
    expect(await shop.preview('1.products.json')).toMatchObject({
      total: 1,
      rejected: [{ file: '1.products.json', line: 1 }],
    });
    expect((await shop.diagnostics()).map(({ code }) => code)).toEqual(['not-cents']);
  });
});

describe('preview', () => {
  test('says where each value came from', async () => {
    const { sources } = await imports([tent], [{ external_id: 'tent', brand: 'Kelo' }]).preview(
      '2.products.json',
      '--shop',
      'umea',
    );
    expect(sources).toMatchObject({
      price: { layer: 'shop umea', file: '1.products.json' },
      brand: { layer: 'base', file: '2.products.json' },
    });
  });

  test("points at a value's own line", async () => {
    const shop = project({
      'products.json': '[{"sku": "a",\n"versions": {"shop_id": {"b": {\n"price": 1}}}}]',
    });
    expect((await shop.preview('products.json', '--shop', 'b')).sources.price.line).toBe(3);
  });

  test('draws the versions and the variant tree, even one with a loop', async () => {
    const variant = (external_id: string, main: string) => ({
      external_id,
      price: 5,
      main_product_ids: [main],
    });
    const shop = imports([
      { ...tent, main_product_ids: ['pole'] },
      variant('tent-2', 'tent'),
      variant('pole', 'tent-2'),
    ]);
    const { stdout } = await shop.rulelens('preview', '1.products.json');
    expect(stdout).toMatch(/umea +Tent, 2290.00 +Teltta, 2290.00/);
    expect(stdout).toMatch(/Variants\n.*\n {2}tent-2 .*\n {4}pole .*\n {6}tent .*\n\n/);
  });

  test('has no result for a product that is not there', async () => {
    expect(
      await imports([tent]).rulelens('preview', '1.products.json', '--product', 'yurt'),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"yurt"'),
    });
  });
});

describe('diagnostics', () => {
  const ids = Array.from({ length: 21 }, (_, index) => `p${index}`);
  test.for([
    [{ external_id: undefined }, 'error missing-field', /"external_id", "sku" or "ean"/],
    [{ external_id: undefined, sku: 'S' }, 'warning unknown-product', /sku "S"/],
    [{ price: undefined }, 'warning no-price', /no price/],
    [{ price: 19.99 }, 'error not-cents', /Write 1999 /],
    [{ sale_price: '9,5 €' }, 'error not-cents', /Write 950 /],
    [{ price: -1 }, 'warning doubtful-value', /negative/],
    [{ versions: { shop_id: { a: { price: 1.5 } } } }, 'error not-cents', /150/],
    [{ versions: { shop: {} } }, 'error invalid-field', /"shop_id"\?/],
    [{ versions: { language: { se: {} } } }, 'warning doubtful-value', /Swedish is "sv"/],
    [{ versions: { language: { fi: 'Teltta' } } }, 'error invalid-field', /object of fields/],
    [
      { versions: { language: { fi: { external_id: 'b' } } } },
      'error invalid-field',
      /not allowed in a language/,
    ],
    [{ language: 'fi-FI' }, 'error invalid-field', /two-letter/],
    [{ date: '2026-02-30' }, 'error invalid-field', /real date/],
    [{ visible: 'maybe' }, 'error invalid-field', /true or false/],
    [{ tags: 'a,b' }, 'error invalid-field', /a list/],
    [{ category: [{ name: 'a' }] }, 'error invalid-field', /Each item of category/],
    [{ 'title.add': ['a'] }, 'error invalid-field', /only on a list/],
    [{ stock: { oulu: 4 } }, 'error invalid-field', /a list/],
    [{ stock: [{ quantity: 1 }] }, 'error missing-field', /shop_id/],
    [{ stock: [{ shop_id: 'a', quantity: 'many' }] }, 'error invalid-field', /a number/],
    [{ recommendation_set_ids: ids }, 'error invalid-field', /at most 20/],
    [{ main_product_ids: ['gone'] }, 'warning unknown-product', /"gone"/],
    [{ main_product_ids: ['a'] }, 'warning doubtful-value', /itself/],
    [{ colour: 'red' }, 'warning custom-field', /"acme__colour"/],
    [{ acme_colour: 'red' }, 'warning custom-field', /"acme__colour"/],
    [{ other__colour: 'red' }, 'warning custom-field', /"acme__", not "other__"/],
    [{ titel: 'Tent' }, 'warning custom-field', /Did you mean "title"/],
    [{ acme__size: 'big' }, 'error invalid-field', /whole number/],
  ] as const)('%j', async ([fields, finding, message]) => {
    const diagnostics = await project({
      'rulelens.json': '{"company": "acme", "fields": {"product": {"acme__size": "integer"}}}',
      'products.json': JSON.stringify([{ external_id: 'a', price: 1, ...fields }]),
    }).diagnostics();
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
    expect(diagnostics[0].message).toMatch(message);
  });

  test('a price in one shop, or in a later import, is a price', async () => {
    const shop = imports(
      [
        { external_id: 'a', versions: { shop_id: { oulu: { price: 1 } } } },
        { external_id: 'b', ACME__x: 1 },
      ],
      [{ external_id: 'b', price: 0, recommendation_set_ids: ids.slice(1) }],
    );
    expect(await shop.diagnosticLines()).toEqual([]);
  });

  test('a CSV header is reported once, and a cell once', async () => {
    const shop = project({
      'products.csv': 'external_id,price,colour,visible\na,1.5,red,true\nb,2,blue,perhaps\n',
    });
    expect(await shop.diagnosticLines()).toEqual([
      'products.csv:1:19 warning custom-field',
      'products.csv:2:3 error not-cents',
      'products.csv:3:10 error invalid-field',
    ]);
  });
});
