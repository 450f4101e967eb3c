// Who a row is about: its name for a person to read, and an event's customer.
import { identifierIn } from '../../../store/identifiers';
import type { JsonObject } from '../../../text/value';
import type { Yielder } from '../../../text/yielder';

/** An event's key and the customer field that it names, in the order they are tried. */
const joinKeys = [
  { event: 'customer_id', customer: 'external_id', normalize: (id: string) => id },
  { event: 'email', customer: 'email', normalize: emailKey },
  { event: 'phone_number', customer: 'phone_number', normalize: phoneKey },
  { event: 'customer_token', customer: 'cb_token', normalize: (token: string) => token },
] as const;

/** Undefined for what is no address, such as `NULL` or `-`, which many people can share. */
export function emailKey(email: string): string | undefined {
  return /.@./.test(email) ? email.trim().toLowerCase() : undefined;
}

export function normalPhone(phone: string): string {
  return phone.replace(/[\s()-]/g, '');
}

/** Undefined for a filler such as `n/a` or `000000`. */
export function phoneKey(phone: string): string | undefined {
  const digits = phone.replace(/\D/g, '');
  return digits.length < 4 || /^(\d)\1*$/.test(digits) ? undefined : normalPhone(phone);
}

export type CustomerFinder = (event: JsonObject) => JsonObject | undefined;

/** Of customers that share a key, the last one is found. */
export async function indexCustomers(
  customers: readonly JsonObject[],
  yielder: Yielder,
): Promise<CustomerFinder> {
  const indexes = joinKeys.map((key) => ({ ...key, rows: new Map<string, JsonObject>() }));
  for (const row of customers) {
    for (const { customer, normalize, rows } of indexes) {
      const key = normalize(identifierIn(row, customer) ?? '');
      if (key) rows.set(key, row);
    }
    if (yielder.shouldYield()) await yielder.yield({ title: 'Indexing customers' });
  }
  return (row) => {
    for (const { event, normalize, rows } of indexes) {
      const key = normalize(identifierIn(row, event) ?? '');
      const found = key && rows.get(key);
      if (found) return found;
    }
    return undefined;
  };
}

export function customerLabel(customer: JsonObject): string | undefined {
  const name = textFields(customer, ['first_name', 'last_name']).join(' ');
  const id = customerKey(customer);
  return name && id ? `${name} (${id})` : (id ?? (name || undefined));
}

export function customerKey(customer: JsonObject): string | undefined {
  return textFields(
    customer,
    joinKeys.map((key) => key.customer),
  )[0];
}

export function eventLabel(event: JsonObject, customer: JsonObject | undefined): string {
  const what = [identifierIn(event, 'type') ?? 'event', identifierIn(event, 'date')?.slice(0, 10)]
    .filter(Boolean)
    .join(' ');
  const [reference] = textFields(
    event,
    joinKeys.map((key) => key.event),
  );
  const unknownCustomer = reference ? `unknown customer ${reference}` : 'no customer';
  return `${what}, ${customer ? (customerLabel(customer) ?? 'a customer') : unknownCustomer}`;
}

const sourceNames = ['title', 'name', 'email'];
const sourceIds = ['id', 'external_id', 'sku'];

export function sourceKey(row: JsonObject): string | undefined {
  return textFields(row, [...sourceIds, ...sourceNames])[0];
}

/** A row of no known kind goes by whatever looks like its name and id. */
export function sourceLabel(row: JsonObject): string | undefined {
  const [name] = textFields(row, sourceNames);
  const [id] = textFields(row, sourceIds);
  return name && id ? `${name} (${id})` : (name ?? id);
}

function textFields(row: JsonObject, names: readonly string[]): string[] {
  return names.flatMap((name) => identifierIn(row, name) ?? []);
}
