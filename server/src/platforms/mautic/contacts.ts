// An instance's contacts: the project's, and what requests have saved on top of them.
import type { Id, Index, Table } from '../../store/table';
import { textIn, type JsonObject } from '../../text/value';

export interface Contact {
  readonly id: Id;
  readonly fields: JsonObject;
  readonly itemIds: ReadonlySet<Id>;
}

export class Contacts {
  readonly #saved = new Map<Id, Contact>();
  readonly #savedIdByEmail = new Map<string, Id>();
  #lastId: number;

  constructor(
    private readonly table: Table,
    private readonly rowsByEmail: Index,
  ) {
    this.#lastId = table.highestId;
  }

  byId(id: Id): Contact | undefined {
    const row = this.table.get(id);
    return this.#saved.get(id) ?? (row && { id, fields: row.values, itemIds: new Set() });
  }

  withEmailOf(fields: JsonObject): Contact | undefined {
    const email = emailIn(fields);
    if (email === '') return undefined;
    const ids = [...this.rowsByEmail([email]).map(({ id }) => id), this.#savedIdByEmail.get(email)];
    // An edit may have given one of them another address.
    return ids
      .map((id) => (id === undefined ? undefined : this.byId(id)))
      .findLast((contact) => contact && emailIn(contact.fields) === email);
  }

  /** Links are only ever added. */
  save(before: Contact | undefined, fields: JsonObject, itemIds: readonly Id[]): Contact {
    const contact = {
      id: before?.id ?? ++this.#lastId,
      fields: { ...before?.fields, ...fields },
      itemIds: new Set([...(before?.itemIds ?? []), ...itemIds]),
    };
    this.#saved.set(contact.id, contact);
    this.#savedIdByEmail.set(emailIn(contact.fields), contact.id);
    return contact;
  }
}

function emailIn(fields: JsonObject): string {
  return textIn(fields, 'email')?.trim().toLowerCase() ?? '';
}
