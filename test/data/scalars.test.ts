// One reader of each kind of value, so the vendors differ only where they are meant to.
import { expect, test } from 'vitest';
import { project } from '../support/project';

async function acceptedBy(
  types: [shopimind: string, acton: string, custobar: string],
  value: unknown,
) {
  const [shopimind, acton, custobar] = types;
  const files = {
    'rulelens.json': { company: 'acme', fields: { product: { acme__x: custobar } } },
    'S.definition.json': {
      name: 'S',
      fields: [{ name: 'x', label: 'X', type: shopimind, required: true }],
    },
    'S.records.json': [{ x: value }],
    'A.definition.json': {
      name: 'A',
      dataType: 'profile',
      primaryEmailField: 'email',
      requiredFields: ['email'],
      fields: [
        { name: 'email', type: 'email' },
        { name: 'x', type: acton },
      ],
    },
    'A.records.json': [{ email: 'aino@example.com', x: value }],
    'products.json': [{ external_id: 'A-1', price: 100, acme__x: value }],
  };
  const diagnostics = await project(
    Object.fromEntries(Object.entries(files).map(([name, json]) => [name, JSON.stringify(json)])),
  ).diagnostics();
  const accepts = (name: string) =>
    !diagnostics.some(({ file, severity }) => file.startsWith(name) && severity === 'error');
  return { shopimind: accepts('S.'), acton: accepts('A.'), custobar: accepts('products') };
}

test.each([
  ['2026-03-01T09:30+02', true],
  ['2026-03-01T09:30:15+0200', true],
  ['2026-03-01 09:30:15.250-05:00', true],
  ['2024-02-29T00:00Z', true],
  ['2026-02-29T00:00Z', false],
  ['2026-03-01T25:00Z', false],
  ['2026-03-01T09:30+2', false],
  ['2026-3-1T09:30Z', false],
])('every vendor agrees on the time %s', async (text, isValid) => {
  expect(await acceptedBy(['datetime', 'datetime', 'date'], text)).toEqual({
    shopimind: isValid,
    acton: isValid,
    custobar: isValid,
  });
});

test.each([
  [true, { shopimind: true, acton: true, custobar: true }],
  ['TRUE', { shopimind: false, acton: true, custobar: true }],
  ['yes', { shopimind: false, acton: true, custobar: false }],
  ['y', { shopimind: false, acton: false, custobar: false }],
])('the boolean %j meets the strictness of each vendor', async (value, expected) => {
  expect(await acceptedBy(['bool', 'boolean', 'boolean'], value)).toEqual(expected);
});
