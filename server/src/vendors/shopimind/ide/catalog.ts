// The products that prices are for.
import { defineEntity } from '../../../ide/datasets/entity';
import { defineSystemTable } from '../../../ide/tables/system-table';
import { validateProduct } from '../rules/catalog';
import { catalogSchema, productFields, products } from '../rules/system';

export const catalogSystemTable = defineSystemTable({
  name: products,
  kindName: 'catalog',
  entity: defineEntity('catalog', productFields, 'products'),
  schema: catalogSchema,
  validateRow: validateProduct,
});

export const catalogTable = catalogSystemTable.rows;
