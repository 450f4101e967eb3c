import { expect, test } from 'vitest';
import { project } from '../support/project';

test('spaces after a closing quote are not a part of the cell', async () => {
  const { preview } = project({
    'a.filter.json': '["CUSTOMER.city"]',
    'customers.csv': 'external_id,city,note\n1,"Espoo, Tapiola" ,x\n',
  });
  expect((await preview()).rows[0].result).toBe('Espoo, Tapiola');
});
