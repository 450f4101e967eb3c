// What `contacts/new` and `contacts/batch/new` answer, with `includeCustomObjects=true`.
import type { Finding, JsonPath } from '../../text/json/finding';
import { getOwn, isObject, memberOf, type JsonObject, type JsonValue } from '../../text/value';
import { Draft, type DraftItem } from './draft';
import type { Contact, Instance, OwnedItem } from './instance';
import { idIn } from './items';
import { blocksOf, contactsIn, payloadKey, type Placed } from './nesting';
import { mauticRules } from './rules';

export interface ContactOutcome {
  readonly path: JsonPath;
  readonly status: number;
  readonly findings: readonly Finding[];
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

const largestBatch = 200;
/** The plugin's wiki shows 50, but its code and tests have 10. */
const pageSize = 10;
const meta = { page: { number: 1, size: pageSize }, sort: '-dateAdded' };
/** Fixed, so that the same files always give the same response. */
const requestTime = '2026-01-01T12:00:00+00:00';

export function postContacts(instance: Instance, payload: JsonValue): Response {
  if (Array.isArray(payload) && payload.length > largestBatch) {
    const error = `A batch holds at most ${largestBatch} contacts unless api_batch_max_limit is raised, and this one has ${payload.length}.`;
    const outcome = refused([], error, 500);
    return { status: 500, body: { errors: [errorJson(outcome)] }, outcomes: [outcome] };
  }
  for (const { value } of blocksOf(payload).flatMap(({ items }) => items)) {
    const id = idIn(memberOf(value, 'id'));
    if (id !== undefined) instance.reserveItemId(id);
  }
  const outcomes = contactsIn(payload).map((contact) => postContact(instance, contact));
  const [only] = outcomes;
  if (only && !Array.isArray(payload)) {
    return {
      status: only.status,
      body: only.json ? { contact: only.json } : { errors: [errorJson(only)] },
      outcomes,
    };
  }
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

function postContact(instance: Instance, { value, path }: Placed): ContactOutcome {
  if (!isObject(value)) return refused(path, 'A contact is an object, and a batch a list of them.');
  const { items, findings, lookUpErrors, valueErrors } = new Draft(instance, value, path);
  const [error] = [...lookUpErrors, ...valueErrors];
  if (error !== undefined) {
    return {
      path,
      status: 400,
      findings,
      error,
      isStatusAssumed: lookUpErrors.length === 0,
      items: [],
    };
  }

  const fields = Object.fromEntries(Object.entries(value).filter(([key]) => key !== payloadKey));
  const saved = [...items.values()];
  const { contact, isNew } = instance.save(fields, saved);
  return {
    path,
    status: isNew ? 201 : 200,
    findings,
    contact,
    items: saved,
    json: contactJson(instance, contact),
  };
}

function refused(path: JsonPath, error: string, status = 400): ContactOutcome {
  return {
    path,
    status,
    error,
    items: [],
    findings: [{ rule: mauticRules.refusedPayload, path, message: error }],
  };
}

function errorJson({ status, error = '' }: ContactOutcome): JsonObject {
  return { code: status, message: error, details: [] };
}

/** A higher id stands for a later `dateAdded`. */
function contactJson(instance: Instance, { id, fields, itemIds }: Contact): JsonObject {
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
      .map(itemJson),
    meta,
  }));
  return {
    id,
    fields: { all: { ...fields, id } },
    ...(data.length > 0 && { [payloadKey]: { data, meta } }),
  };
}

function itemJson({ id, name, attributes, object }: OwnedItem): JsonObject {
  const published = object.fields
    .filter(({ alias, isPublished }) => isPublished && Object.hasOwn(attributes, alias))
    .map(({ alias }) => [alias, getOwn(attributes, alias) ?? null] as const);
  return {
    id,
    name,
    language: null,
    category: null,
    isPublished: true,
    dateAdded: requestTime,
    dateModified: requestTime,
    createdBy: 1,
    modifiedBy: 1,
    attributes: object.path === undefined ? attributes : Object.fromEntries(published),
  };
}
