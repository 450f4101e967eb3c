// Exports that would give another result without a word, if they were read naively.
import { describe, expect, test } from 'vitest';
import { edit } from '../support/editor';
import { project } from '../support/project';
import { field } from '../support/shopimind';

async function customers(csv: string) {
  const { preview, diagnostics } = project({
    'rulelens.json':
      '{"rules": {"not-boolean": "off"}, "fields": {"customer": {"acme__sum": "number"}}}',
    'a.filter.json': '["CUSTOMER"]',
    'customers.csv': csv,
  });
  return {
    rows: (await preview()).rows.map(({ result }: { result: unknown }) => result),
    messages: (await diagnostics()).map(({ message }) => message),
  };
}

describe('an undeclared "38,40"', () => {
  test('does not make thousands of 1.250 between commas', async () => {
    const { messages } = await customers('external_id,acme__sum,sizes\n1,1.250,"38,40"');
    expect(messages).toContainEqual(expect.stringContaining('could be 1250 or 1.2500'));
  });

  test('shows the decimal mark between semicolons', async () => {
    const { rows } = await customers('external_id;acme__sum;kg\n1;1,250;38,40');
    expect(rows).toEqual([{ external_id: '1', acme__sum: 1.25, kg: 38.4 }]);
  });
});

describe.for(['[“vip”,“gold”]', "['vip', 'gold']", '["vip",\u00a0"gold"]', '["vip","gold",]'])(
  'the cell %s',
  (cell) => {
    test('is a list in test data', async () => {
      expect(await customers(`external_id;tags\n1;${cell}`)).toEqual({
        rows: [{ external_id: '1', tags: ['vip', 'gold'] }],
        messages: [],
      });
    });

    test('is refused in products, with a fix', async () => {
      const editor = await edit(`//- /products.csv\nexternal_id;title;price;tags\n1;A;5;$0${cell}`);
      await editor.codes().toEqual(['invalid-field']);
      const fixed = '"[""vip"", ""gold""]"';
      expect(await editor.act(`Change to ${fixed}`)).toContain(`1;A;5;${fixed}`);
    });
  },
);

test('brackets alone do not make a cell JSON', async () => {
  const { rows } = await customers('external_id;tags\n1;[old] vip, gold');
  expect(rows[0].tags).toEqual(['[old] vip', 'gold']);
});

test.for([
  ['products.csv', 'external_id;title;price;acme__n\n7;A;5;25.000'],
  ['A.records.csv', 'email;n\na@example.com;25.000'],
])('25.000 is not taken for 25 in %s', async ([name, text]) => {
  const fields = [
    { name: 'email', type: 'email' },
    { name: 'n', type: 'number' },
  ];
  const { diagnostics } = project({
    'rulelens.json': '{"fields": {"product": {"acme__n": "integer"}}}',
    'A.definition.json': JSON.stringify({ name: 'A', primaryEmailField: 'email', fields }),
    [name]: text,
  });
  expect((await diagnostics()).filter(({ file }) => file === name)).toMatchObject([
    { severity: 'error', message: expect.stringContaining('whole number without a dot') },
  ]);
});

test.for([
  ['customers.csv', 'external_id,email\n1.23457E+12,a@example.com'],
  ['products.csv', 'external_id;title;price;ean\n1;A;5;6,41235E+12'],
  ['A.records.csv', 'code;note\n1,23457E+12;a'],
])('an id that a spreadsheet has rounded gets one warning in %s', async ([name, text]) => {
  const fields = [field('code', 'text'), field('note', 'text')];
  const files = { 'A.definition.json': JSON.stringify({ name: 'A', fields }), [name]: text };
  expect(await project(files).diagnostics()).toMatchObject([
    { file: name, line: 2, severity: 'warning', message: expect.stringContaining('rounded') },
  ]);
});

test('dates in an undeclared column are pointed out, and a segment goes by their day', async () => {
  const filters = [{ field: 'contact.since', operator: 'LESS_THAN', values: ['2026-01-01'] }];
  const { preview, diagnosticLines } = project({
    'contacts.csv': 'id_contact;since\n1;14.3.2026\n2;31.12.2025',
    'a.segment.json': JSON.stringify({ filters }),
  });
  expect((await preview('a.segment.json')).rows).toMatchObject([
    { result: false },
    { result: true },
  ]);
  expect(await diagnosticLines()).toEqual(['contacts.csv:1:12 info doubtful-column']);
});

test('a header that is nearly a known field has a fix', async () => {
  const editor = await edit('//- /customers.csv\nexternal_id;E-$0mail\n1;a@example.com');
  await editor.codes().toEqual(['doubtful-column']);
  expect(await editor.act('Change to email')).toContain('external_id;email\n');
});

test.for(['Language;fi\n', 'Filter:;Country;FI\n;;\n', '\u200b'])(
  'the header is found after %j',
  async (before) => {
    expect(await customers(`${before}external_id;city\n007;Oulu`)).toEqual({
      rows: [{ external_id: '007', city: 'Oulu' }],
      messages: [],
    });
  },
);

test('a row whose values are names of fields is no header', async () => {
  const { rows } = await customers('external_id;channel;fallback\nC1;email;phone_number');
  expect(rows).toEqual([{ external_id: 'C1', channel: 'email', fallback: 'phone_number' }]);
});

test('a typographic minus is a minus', async () => {
  const { rows } = await customers('external_id;acme__sum\n1;\u22121\u00a0234,5');
  expect(rows[0].acme__sum).toBe(-1234.5);
});
