import { storeRules, type Review } from '../../store/load';
import type { Index, Row, Table } from '../../store/table';
import type { Finding, JsonPath } from '../../text/json/finding';
import { writeBrief } from '../../text/json/write';
import type { Pace } from '../../text/pace';
import { nearestName } from '../../text/spelling';
import {
  getOwn,
  isObject,
  kindOf,
  numberFrom,
  numberIn,
  textIn,
  type JsonValue,
} from '../../text/value';
import { shorten } from '../../text/wording';
import { isNumber } from './field-types';
import { shopimindRules as rules } from './rules';
import { contactIdentifiers } from './system';

export class Contacts {
  private constructor(
    readonly table: Table,
    private readonly indexes: ReadonlyMap<string, Index>,
  ) {}

  static async indexing(table: Table, pace: Pace): Promise<Contacts> {
    const indexes = new Map<string, Index>();
    for (const by of contactIdentifiers) indexes.set(by, await table.index([by], pace));
    return new Contacts(table, indexes);
  }

  find(by: string, value: JsonValue): readonly Row[] {
    return this.indexes.get(by)?.([value]) ?? [];
  }

  /** By an id_contact, an email or an id_customer. */
  findByAny(reference: string): Row | undefined {
    return contactIdentifiers.map((by) => this.find(by, reference).at(-1)).find(Boolean);
  }
}

export function contactLabel({ id, values }: Row): string {
  const name = [textIn(values, 'first_name'), textIn(values, 'last_name')]
    .filter(Boolean)
    .join(' ');
  return `${shorten(name || (textIn(values, 'email') ?? 'contact'), 100)} (${id})`;
}

/** The value to store for a reference. Without `contacts` it cannot be resolved, and is kept. */
export function resolveContact(
  reference: JsonValue,
  targetField: string,
  contacts: Contacts | undefined,
  path: JsonPath,
): { value: JsonValue; findings: Finding[] } {
  const refuse = (
    at: JsonPath,
    message: string,
    instead?: string,
  ): ReturnType<typeof resolveContact> => ({
    value: reference,
    findings: [{ rule: rules.unknownContact, path: [...path, ...at], message, instead }],
  });
  const by = isObject(reference) ? (textIn(reference, 'by') ?? '') : targetField;
  const wanted = isObject(reference) ? (getOwn(reference, 'value') ?? null) : reference;
  if (!contactIdentifiers.includes(by) && isObject(reference)) {
    return refuse(
      ['by'],
      '"by" must be "id_contact", "email" or "id_customer".',
      nearestName(by, contactIdentifiers),
    );
  }
  if (
    (typeof wanted !== 'string' && !isNumber(wanted)) ||
    (by === 'id_contact' && numberIn(String(wanted)) === undefined)
  ) {
    return refuse(['value'], `"value" must be the contact's ${by}.`);
  }
  if (!contacts) return { value: by === targetField ? wanted : reference, findings: [] };

  const found = contacts.find(by, wanted);
  const contact = found.at(-1);
  const at = isObject(reference) ? ['value'] : [];
  if (!contact) {
    return refuse(
      at,
      `No contact has the ${by} ${writeBrief(wanted, 80)}. ShopiMind does not create one, and rejects the record.`,
    );
  }
  if (contacts.table.valueIn(contact, targetField) === null) {
    return refuse(
      at,
      `${contactLabel(contact)} has no ${targetField}, which this relation stores.`,
    );
  }
  const message = `${found.length} contacts share this ${by}, and ShopiMind may pick any. Here it is the last, ${contactLabel(contact)}. Use id_contact to be sure.`;
  return {
    value: contacts.table.valueIn(contact, targetField),
    findings:
      found.length > 1 ? [{ rule: rules.sharedEmail, path: [...path, ...at], message }] : [],
  };
}

export const reviewContact: Review = (row) => {
  const id = getOwn(row, 'id_contact') ?? null;
  if (id === null || kindOf(id) === 'integer') return { values: row, findings: [] };
  // An export may well have its numbers in quotes, and this file never goes to ShopiMind.
  if (typeof id === 'string' && /^\d+$/.test(id)) {
    return { values: { ...row, id_contact: numberFrom(id) }, findings: [] };
  }
  return {
    values: row,
    findings: [
      {
        rule: storeRules.invalidRecord,
        path: ['id_contact'],
        message: 'id_contact must be a whole number.',
      },
    ],
  };
};
