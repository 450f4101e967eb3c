// Every price that an override sets.
import type { Export } from '../../../ide/api/data';
import type { File } from '../../../ide/api/file-kind';
import { tablesFor } from '../../../ide/definitions/storage';
import { requireResult } from '../../../ide/preview/no-result';
import { samplesWarning } from '../../../ide/tables/audience';
import { keyOf, type KeyPart } from '../../../store/key';
import { Route, type TableSource } from '../../../store/route';
import type { Row } from '../../../store/table';
import { getOwn, type JsonValue } from '../../../text/value';
import type { Yielder } from '../../../text/yielder';
import type { PriceSource } from '../rules/override';
import { pricing, type Pricing, type Product } from './pricing';

export async function exportPrices({ queries, source }: File): Promise<Export> {
  const prices = requireResult(await queries.get(pricing, source.path));
  const { audience, sources, systemField, files } = prices;
  const contacts = audience.contacts.table;
  const finders: ((contact: Row) => Product[])[] = [];
  for (const each of sources) {
    finders.push(await productFinder(prices, each, tablesFor(queries, source.path), queries));
  }
  return {
    *rows() {
      for (const contact of contacts.rows()) {
        yield undefined;
        const email = getOwn(contact.values, 'email') ?? null;
        for (const product of new Set(finders.flatMap((find) => find(contact)))) {
          const { value, source: decider } = prices.lookUp(contact, product.values);
          if (!decider) continue;
          yield {
            id_contact: contact.id,
            email,
            product_id: product.id,
            [systemField]: value,
            source: decider.definition.name,
          };
        }
      }
    },
    noun: 'price',
    files,
    isText: () => true,
    warning: samplesWarning(audience),
  };
}

/** Follows a contact's own records, since trying every product for every contact would not scale. */
async function productFinder(
  { audience, products }: Pricing,
  { hops, product: { column, targetColumn } }: PriceSource,
  tables: TableSource,
  yielder: Yielder,
): Promise<(contact: Row) => Product[]> {
  const route = await Route.prepare(audience.contacts.table, hops, tables, yielder);
  const keyFor = (value: JsonValue): KeyPart | undefined =>
    keyOf([value], [route.end.schema.columns.get(column)])?.[0];
  const byKey = new Map<KeyPart | undefined, Product[]>();
  for (const product of products.values()) {
    const key = keyFor(getOwn(product.values, targetColumn) ?? null);
    if (key !== undefined) byKey.set(key, [...(byKey.get(key) ?? []), product]);
  }
  return (contact) =>
    route
      .followAll(contact)
      .flatMap((row) => byKey.get(keyFor(route.end.valueIn(row, column))) ?? []);
}
