import { describe, expect, test } from 'vitest';
import { edit, uriOf } from '../../support/editor';

const shop = `//- /rulelens.json
{"company": "acme"}
//- /products.json
[{"external_id": "tent", "title": "Tent", "price": 20000, "tags": ["camp", "sale"], "acme__poles": 2,
  "stock": [{"shop_id": "oulu", "quantity": 1}]}]`;
const open = (name: string, text: string) => edit(`${shop}\n//- /${name}\n${text}`);
const padding =
  `{"external_id": "p", "price": 1, "stock": [{"shop_id": "a", "quantity": 1}]},\n`.repeat(3_000);

describe('completion', () => {
  test.for([
    ['b.products.json', '{"products": [{"sale$0', 'sale_price', '{"sale_price": '],
    ['b.products.json', '[{"ac$0": 1}]', 'acme__poles', '{"acme__poles": 1}'],
    ['b.products.json', '[{"stock": [{"shop_id": "a", $0}]}]', 'quantity', '"a", "quantity": }'],
    ['b.products.json', '[{"stock": [{"shop_id": "$0"}]}]', 'oulu', '"shop_id": "oulu"}'],
    ['b.products.json', '[{"versions": {"$0', 'shop_id', '{"shop_id": '],
    ['b.products.json', '[{"versions": {"language": {"$0"}}}]', 'sv', '{"sv": }'],
    ['b.products.json', '[{"versions": {"shop_id": {"oulu": {$0}}}}]', 'price', '{"price": }'],
    ['b.products.json', '[{"main_product_ids": ["$0"]}]', 'tent', '["tent"]'],
    ['b.products.jsonl', '{"sku": "a"}\n{"stock": [{"$0"}]}', 'quantity', '[{"quantity": }]'],
    [
      'b.products.csv',
      'external_id;st$0ok\na;b',
      'stock.0.shop_id',
      'external_id;stock.0.shop_id\n',
    ],
    [
      'b.products.csv',
      'external_id;versions.language.fi.$0',
      'versions.language.fi.title',
      'fi.title',
    ],
    ['b.products.csv', 'external_id;tags\na;camp,s$0', 'sale', 'a;camp,sale'],
    ['customers.json', '[{"mail$0"}]', 'mailing_lists.add', '{"mailing_lists.add": }'],
    ['events.json', '[{"type": "$0"}]', 'BASKET_ADD', '"BASKET_ADD"}'],
    ['events.csv', 'type,product_id\nBROWSE,$0', 'tent', 'BROWSE,tent'],
    ['a.outlet.json', '{"request": {"meth$0"}}', 'method', '{"method"'],
    [
      'a.outlet.json',
      '{"outlet": {"request": {"content": {"rows": $0}}}}',
      '"{(data)}"',
      '"rows": "{(data)',
    ],
    ['a.datatarget.json', '{"datatarget_type": $0}', '"datasync"', ': "datasync"}'],
    [
      'a.transform.json',
      '{"pri$0"}\n//- /a.cases.json\n{"produces": "product"}',
      'price',
      '{"price": }',
    ],
    [
      'a.transform.json',
      '{"stock": ["list", {"$0"}]}\n//- /a.cases.json\n{"produces": "product"}',
      'quantity',
      '{"quantity": }',
    ],
  ])('%s: %s', async ([name, text, label, result]) => {
    const editor = await open(name, text);
    expect(await editor.accept(label)).toContain(result);
  });

  test('knows where it is in a file too large for a tree', async () => {
    const editor = await open(
      'b.products.json',
      `{"products": [${padding}{"stock": [{"shop_id": "a"}, {"$0"}]}]}`,
    );
    expect((await editor.completions()).map(({ label }) => label)).toEqual(['shop_id', 'quantity']);
  });
});

test.for([
  ['b.products.json', '[{"versions": {"shop_id": {"a": {"pr$0ice": 1}}}}]', /money, in cents/],
  ['b.products.csv', 'external_id;stock.0.quan$0tity\na;1', /How many/],
  ['b.products.json', '[{"main_product_ids": ["te$0nt"]}]', /"title": "Tent"/],
  ['customers.csv', 'email,can_$0sms\na@example.com,true', /text messages/],
  ['a.outlet.json', '{"request": {"is_bat$0ched": true}}', /list of messages/],
])('hover in %s: %s', async ([name, text, expected]) => {
  expect(await (await open(String(name), String(text))).hover()).toMatch(expected);
});

test.for([
  [
    'b.products.json',
    '[{"external_id": "a", "price": $010.5}]',
    'Change to 1050',
    '"price": 1050}',
  ],
  [
    'b.products.json',
    '[{"external_id": "a", "price": $025.00}]',
    'Change to 2500',
    '"price": 2500}',
  ],
  ['b.products.csv', 'external_id;price\na;$019,99', 'Change to 1999', 'a;1999'],
  [
    'b.products.csv',
    'sku;$0versions.language.se.title\na;b',
    'Change to versions.language.sv.title',
    ';versions.language.sv.title\n',
  ],
  ['b.products.json', '[{"external_id": "tent", "language": $0"dk"}]', 'Change to "da"', '"da"}'],
  [
    'b.products.json',
    '[{"external_id": "tent", "date": $0"3.4.2026"}]',
    'Change to "2026-04-03"',
    '"2026-04-03"}',
  ],
  [
    'b.products.json',
    '[{"external_id": "tent", $0"COMPANY__pegs": 8}]',
    'Change to "acme__pegs"',
    '"acme__pegs": 8',
  ],
  [
    'a.outlet.json',
    '{"request": {"content": [$0"{{data}}"]}}',
    'Change to "{(data)}"',
    '["{(data)}"]',
  ],
])('fix in %s: %s', async ([name, text, title, result]) => {
  const editor = await open(name, text);
  expect(await editor.act(title)).toContain(result);
});

test.for([
  [
    'b.products.json',
    '[{"sku": "a", "price": 1050, "acme__x": {"price": 3}, "versions": {"shop_id": {"a": {"sale_price": 5}}}}]$0',
  ],
  ['b.products.csv', 'sku,price,acme__price,versions.shop_id.a.sale_price\na,1050,3,5$0'],
])('hints show cents as amounts in %s', async ([name, text]) => {
  const editor = await open(name, text);
  const hints = await editor.request<{ label: string }[]>('inlayHint', {
    range: { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } },
  });
  expect(hints.map(({ label }) => label)).toEqual(['= 10.50', '= 0.05']);
});

test('an id leads to its product, and the lens tells updates from new products', async () => {
  const editor = await open(
    'b.products.json',
    '[{"external_id": "peg", "price": 1, "main_product_ids": ["te$0nt"]}, {"external_id": "tent"}, {}]',
  );
  expect(await editor.request('definition')).toMatchObject([{ uri: uriOf('products.json') }]);
  expect(await editor.lenses()).toEqual(['3 rows, 1 rejected: 1 new product, 1 update']);
});
