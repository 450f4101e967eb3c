// What Mautic's contact routes answer.
import type { Id } from '../../../store/ids';
import type { JsonPath, PathDiagnostic } from '../../../text/json/path-diagnostic';
import { getOwn, isObject, memberOf, type JsonObject, type JsonValue } from '../../../text/value';
import type { Contact } from './contacts';
import { Draft, type DraftItem } from './draft';
import type { Instance, ItemDates, OwnedItem } from './instance';
import { idIn } from './items';
import { blocksOf, contactsIn, payloadKey, type Placed } from './nesting';
import { mauticRules } from './rules';

export interface ContactOutcome {
  readonly path: JsonPath;
  readonly status: number;
  readonly diagnostics: readonly PathDiagnostic[];
  /** With `error`, nothing was saved. */
  readonly error?: string;
  /** The plugin gives such an error no status, so the 400 is ours. */
  readonly isStatusAssumed?: boolean;
  readonly contact?: Contact;
  readonly items: readonly DraftItem[];
  readonly json?: JsonObject;
}

export interface Response {
  readonly status: number;
  readonly body: JsonObject;
  readonly outcomes: readonly ContactOutcome[];
}

const maxBatchSize = 200;
/** The plugin's wiki shows 50, but its code and tests have 10. */
const pageSize = 10;
const meta = { page: { number: 1, size: pageSize }, sort: '-dateAdded' };
export interface Reading {
  readonly includesObjects: boolean;
}

/** One contact, or a list for a batch. */
export function postContacts(instance: Instance, payload: JsonValue, reading: Reading): Response {
  if (Array.isArray(payload) && payload.length > maxBatchSize) {
    const error = `A batch holds at most ${maxBatchSize} contacts unless api_batch_max_limit is raised, and this one has ${payload.length}.`;
    return responseOf(refused([], error, 500));
  }
  for (const { value } of blocksOf(payload).flatMap(({ items }) => items)) {
    const id = idIn(memberOf(value, 'id'));
    if (id !== undefined) instance.reserveItemId(id);
  }
  const outcomes = contactsIn(payload).map((contact) => saveContact(instance, contact, reading));
  const [only] = outcomes;
  if (only && !Array.isArray(payload)) return responseOf(only);
  const errors = [...outcomes.entries()]
    .filter(([, { json }]) => !json)
    .map(([index, outcome]) => [index, errorJson(outcome)] as const);
  const body = {
    contacts: outcomes.flatMap(({ json }) => json ?? []),
    statusCodes: outcomes.map(({ status }) => status),
    ...(errors.length > 0 && { errors: Object.fromEntries(errors) }),
  };
  return { status: 201, body, outcomes };
}

/** For an id that is not there, PUT makes a contact and PATCH does not. */
export function editContact(
  instance: Instance,
  { id, method }: { id: Id; method: 'PATCH' | 'PUT' },
  value: JsonValue,
  reading: Reading,
): Response {
  const contact = instance.contacts.byId(id);
  if (!contact && method === 'PATCH') return responseOf(notFound);
  // PUT clears the fields that it is not given, and keeps the links.
  const before = contact && method === 'PUT' ? { ...contact, fields: {} } : contact;
  return responseOf(saveContact(instance, { value, path: [] }, reading, before));
}

export function getContact(instance: Instance, id: Id, reading: Reading): Response {
  const contact = instance.contacts.byId(id);
  if (!contact) return responseOf(notFound);
  return responseOf({
    path: [],
    status: 200,
    diagnostics: [],
    items: [],
    json: contactJson(instance, contact, reading),
  });
}

const notFound = refused([], 'Item was not found.', 404);

function responseOf(outcome: ContactOutcome): Response {
  const body: JsonObject = outcome.json
    ? { contact: outcome.json }
    : { errors: [errorJson(outcome)] };
  return { status: outcome.status, body, outcomes: [outcome] };
}

/** Without `edited`, the contact is found by its email. */
function saveContact(
  instance: Instance,
  { value, path }: Placed,
  reading: Reading,
  edited?: Contact,
): ContactOutcome {
  if (!isObject(value)) {
    return refused(path, 'A contact must be an object, and a batch must be a list of objects.');
  }
  const { items, diagnostics, lookUpErrors, valueErrors } = new Draft(instance, value, path);
  const [error] = [...lookUpErrors, ...valueErrors];
  if (error !== undefined) {
    return {
      path,
      status: 400,
      diagnostics,
      error,
      isStatusAssumed: lookUpErrors.length === 0,
      items: [],
    };
  }

  const fields = Object.fromEntries(Object.entries(value).filter(([key]) => key !== payloadKey));
  const saved = [...items.values()];
  const before = edited ?? instance.contacts.withEmailOf(fields);
  instance.saveItems(saved);
  const contact = instance.contacts.save(before, fields, [...items.keys()]);
  return {
    path,
    status: before ? 200 : 201,
    diagnostics,
    contact,
    items: saved,
    json: contactJson(instance, contact, reading),
  };
}

function refused(path: JsonPath, error: string, status = 400): ContactOutcome {
  return {
    path,
    status,
    error,
    items: [],
    diagnostics: [{ rule: mauticRules.refusedPayload, path, message: error }],
  };
}

function errorJson({ status, error = '' }: ContactOutcome): JsonObject {
  return { code: status, message: error, details: [] };
}

/** A higher id stands for a later `dateAdded`. */
function contactJson(
  instance: Instance,
  { id, fields, itemIds }: Contact,
  { includesObjects }: Reading,
): JsonObject {
  const newestFirst = (a: { id: number | bigint }, b: { id: number | bigint }): number =>
    Number(b.id) - Number(a.id);
  const items = [...itemIds].flatMap((itemId) => instance.itemById(itemId) ?? []).sort(newestFirst);
  const objects = [...new Set(items.map(({ object }) => object))]
    .filter(({ isPublished }) => isPublished)
    .sort(newestFirst);
  const data = objects.slice(0, pageSize).map((object) => ({
    id: object.id,
    alias: object.alias,
    data: items
      .filter((item) => item.object === object)
      .slice(0, pageSize)
      .map((item) => itemJson(item, instance.datesOf(item.id))),
    meta,
  }));
  return {
    id,
    fields: { all: { ...fields, id } },
    ...(includesObjects && data.length > 0 && { [payloadKey]: { data, meta } }),
  };
}

function itemJson({ id, name, attributes, object }: OwnedItem, dates: ItemDates): JsonObject {
  const published = object.fields
    .filter(({ alias, isPublished }) => isPublished && Object.hasOwn(attributes, alias))
    .map(({ alias }) => [alias, getOwn(attributes, alias) ?? null] as const);
  return {
    id,
    name,
    language: null,
    category: null,
    isPublished: true,
    ...dates,
    createdBy: 1,
    modifiedBy: 1,
    attributes: object.path === undefined ? attributes : Object.fromEntries(published),
  };
}
