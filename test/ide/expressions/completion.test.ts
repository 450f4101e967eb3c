import { describe, expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { withCustomers } from '../../support/fixture';

async function labels(fixture: string) {
  return (await (await edit(fixture)).completions()).map(({ label }) => label);
}

describe('the text after accepting', () => {
  test.for([
    ['["not", ["CUSTOMER.$0"]]', 'can_email', '["not", ["CUSTOMER.can_email"]]'],
    ['["not", ["CUSTOMER.can_$0sms"]]', 'can_email', '["not", ["CUSTOMER.can_email"]]'],
    ['["not", ["CUSTOMER.$0', 'can_email', '["not", ["CUSTOMER.can_email"'],
    ['["not", ["CUSTOMER.ca$0]]', 'can_email', '["not", ["CUSTOMER.can_email"]]'],
    ['["contains", ["CUSTOMER.ta$0], "gold"]', 'tags', '["contains", ["CUSTOMER.tags"], "gold"]'],
    ['["and",\n  ["CUSTOMER.$0\n  true]', 'can_sms', '["and",\n  ["CUSTOMER.can_sms"\n  true]'],
    ['["CUSTOMER.ad$0.city"]', 'address', '["CUSTOMER.address.city"]'],
    ['["CUSTOMER.$0"]', 'address', '["CUSTOMER.address$0"]'],
    ['["CUSTOMER.address.geo.$0"]', 'zone', '["CUSTOMER.address.geo.zone"]'],
    ['[".customer.$0"]', 'tags', '[".customer.tags"]'],
    ['["CUST$0.tags"]', 'CUSTOMER', '["CUSTOMER.tags"]'],
    ['["tag$0"]', 'CUSTOMER.tags', '["CUSTOMER.tags"]'],
    ['["not", [$0]]', 'CUSTOMER.can_sms', '["not", ["CUSTOMER.can_sms"]]'],
    ['["not", $0]', 'CUSTOMER.can_sms', '["not", ["CUSTOMER.can_sms"]]'],
    ['["not", CUSTOMER.can$0]', 'can_sms', '["not", ["CUSTOMER.can_sms"]]'],
    ['["not", "CUSTOMER.$0"]', 'can_sms', '["not", ["CUSTOMER.can_sms"]]'],
    [
      '["equals", "😀", ["CUSTOMER.\\u0061ddress.$0"]]',
      'city',
      '["equals", "😀", ["CUSTOMER.\\u0061ddress.city"]]',
    ],
    ['["$0"]', 'contains', '["contains", ["$1"], "$2"]'],
    ['["con$0', 'contains', '["contains", ["$1"], "$2"]'],
    ['[con$0]', 'contains', '["contains", ["$1"], "$2"]'],
    ['$0', 'for', '["for", "${1:NAME}", ["$2"], ["$3"]]'],
    ['["$0and", true, false]', 'or', '["or", true, false]'],
    ['["contains", ["CUSTOMER.tags"], "$0"]', 'gold', '["contains", ["CUSTOMER.tags"], "gold"]'],
    [
      '["contains", ["CUSTOMER.tags"], "bo$0]',
      'bonus-member',
      '["contains", ["CUSTOMER.tags"], "bonus-member"]',
    ],
    ['["equals", ["CUSTOMER.language"], $0]', 'sv', '["equals", ["CUSTOMER.language"], "sv"]'],
    ['["equals", "$0", ["CUSTOMER.language"]]', 'sv', '["equals", "sv", ["CUSTOMER.language"]]'],
    ['["equals", ["CUSTOMER.can_sms"], "$0"]', 'true', '["equals", ["CUSTOMER.can_sms"], true]'],
    ['["equals", ["EVENT.type"], "$0', 'BASKET_ADD', '["equals", ["EVENT.type"], "BASKET_ADD"'],
    ['["get", "$0", ["CUSTOMER.address"]]', 'city', '["get", "city", ["CUSTOMER.address"]]'],
    [
      '["for", "T", ["CUSTOMER.tags"], ["equals", ["T"], "$0',
      'gold',
      '["for", "T", ["CUSTOMER.tags"], ["equals", ["T"], "gold"',
    ],
    [
      '["let", "A", ["CUSTOMER.address"], $0]',
      'A.city',
      '["let", "A", ["CUSTOMER.address"], ["A.city"]]',
    ],
    ['["and", $0["X"]]', 'not', '["and", ["not", ["$1"]], ["X"]]'],
    ['{"city": $0}', 'CUSTOMER.city', '{"city": ["CUSTOMER.city"]}'],
  ])('%s + %s', async ([before, label, after]) => {
    expect(await (await edit(withCustomers(before))).accept(label)).toBe(after);
  });

  test('is plain for a client without snippets', async () => {
    const editor = await edit('["con$0"]', { capabilities: {} });
    expect(await editor.accept('contains')).toBe('["contains"]');
    expect(await editor.type('["CUS$0').accept('CUSTOMER')).toBe('["CUSTOMER"');
  });

  test("keeps a user's names and values as text", async () => {
    const editor = await edit(String.raw`
      //- /customers.json
      [{"a$1}": {"b": "say \"hi\""}, "big": 9007199254740993}]
      //- /a.filter.json
      ["CUSTOMER.$0"]`);
    expect(await editor.accept('a$1}')).toBe(String.raw`["CUSTOMER.a\$1\}$0"]`);
    expect(
      await editor.type('["equals", ["CUSTOMER.a$1}.b"], $0]').accept(String.raw`say \"hi\"`),
    ).toContain(String.raw`"say \"hi\""]`);
    expect(
      await editor.type('["equals", ["CUSTOMER.big"], $0]').accept('9007199254740993'),
    ).toContain(' 9007199254740993]');
  });
});

describe('what is offered', () => {
  test('values by how common they are', async () => {
    expect(await labels(withCustomers('["equals", ["CUSTOMER.language"], "$0"]'))).toEqual([
      'fi',
      'sv',
      'en',
    ]);
  });

  test('a binding only in its body', async () => {
    expect(await labels('["let", "X", 1, ["$0"]]')).toContain('X');
    expect(await labels('["let", "X", ["$0"], true]')).not.toContain('X');
  });

  test.for([
    '["let", "$0"]',
    '{"$0": 1}',
    '["not", true] // $0',
    '["not", /* $0 */ true]',
    '["not"$0]',
    '["catenate", "$0"]',
  ])('nothing in %s', async (text) => {
    expect(await labels(text)).toEqual([]);
  });

  test("a transform's fields from its cases and its source, through first and for", async () => {
    const project = `
      //- /export.json
      {"products": [{"variants": [{"sku": "A", "grams": 5}]}]}
      //- /a.cases.json
      {"source": "export.json", "cases": [{"input": {"SRC": {}, "SHOP": {"currency": "EUR"}}}]}
      //- /a.transform.json
      `;
    expect(await labels(`${project}["let", "V", ["first", ["SRC.variants"]], ["V.$0`)).toEqual([
      'sku',
      'grams',
    ]);
    expect(await labels(`${project}["SHOP.$0`)).toEqual(['currency']);
  });

  test('sample values with no data, labelled as such', async () => {
    const editor = await edit('["contains", ["CUSTOMER.tags"], "$0"]', { isProject: false });
    expect(await editor.completions()).toContainEqual(
      expect.objectContaining({ label: 'gold', detail: 'built-in sample' }),
    );
  });

  test('declared functions, variables and fields', async () => {
    const offered = await labels(`
      //- /rulelens.json
      {"functions": {"lower": {"params": ["string"]}}, "variables": ["SHOP"], "fields": {"customer": {"acme__vip": "boolean"}}}
      //- /a.filter.json
      ["$0"]`);
    expect(offered).toEqual(expect.arrayContaining(['lower', 'SHOP', 'CUSTOMER.acme__vip']));
  });
});
