// The two system schemas, as the mock contacts and catalog have them.
import type { TableSchema } from '../../store/table';
import type { JsonObject } from '../../text/value';
import { documented, type VendorFields } from '../declared-fields';

export const contacts = 'contacts';
export const products = 'products';

export const contactFields: VendorFields = new Map([
  documented('id_contact', 'integer', "ShopiMind's id for the contact."),
  documented('email', 'email', 'Email address.'),
  documented('id_customer', 'string', "The customer's id in your shop."),
  documented('first_name', 'string', 'Given name.'),
  documented('last_name', 'string', 'Family name.'),
]);

export const productFields: VendorFields = new Map([
  documented('product_id', 'string', "The product's id."),
  documented('price', 'number', 'The public price.'),
  documented('price_discount', 'number', 'The public discounted price.'),
  documented('name', 'string', "The product's name."),
  documented('reference', 'string', "The shop's reference."),
  documented('ean13', 'string', 'The bar code.'),
]);

/** What `by` may be, in the order that a bare reference is tried. */
export const contactIdentifiers: readonly [string, ...string[]] = [
  'id_contact',
  'email',
  'id_customer',
];

/** The fields that a relation can name. The first is the default. */
export const targetFields: ReadonlyMap<string, readonly [string, ...string[]]> = new Map([
  [contacts, contactIdentifiers],
  [products, ['product_id', 'reference', 'ean13']],
]);

export const contactsSchema: TableSchema = {
  idColumn: 'id_contact',
  uniqueKey: [],
  columns: new Map([
    ['id_contact', { type: 'integer' }],
    ['email', { type: 'string', ignoresCase: true }],
  ]),
};

/** `product_id` may be text, so it is the unique key rather than the id. */
export const catalogSchema: TableSchema = {
  idColumn: '#',
  uniqueKey: ['product_id'],
  columns: new Map(),
};

export const sampleContacts: readonly JsonObject[] = [
  {
    id_contact: 1,
    email: 'lea.roux@example.com',
    id_customer: 'C-1',
    first_name: 'Léa',
    last_name: 'Roux',
  },
  {
    id_contact: 2,
    email: 'sami.bey@example.com',
    id_customer: 'C-2',
    first_name: 'Sami',
    last_name: 'Bey',
  },
  {
    id_contact: 3,
    email: 'ines.faure@example.com',
    id_customer: 'C-3',
    first_name: 'Inès',
    last_name: 'Faure',
  },
];
