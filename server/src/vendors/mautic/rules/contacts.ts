// An instance's contacts: the project's, and what requests have saved on top of them.
import { IdSequence, type Id } from '../../../store/ids';
import { Overlay, type OverlayOptions } from '../../../store/overlay';
import type { Table } from '../../../store/table';
import { textIn, type JsonObject } from '../../../text/value';
import type { Yielder } from '../../../text/yielder';

export interface Contact {
  readonly id: Id;
  readonly fields: JsonObject;
  readonly itemIds: ReadonlySet<Id>;
}

export class Contacts {
  private constructor(
    private readonly contacts: Overlay<Contact>,
    private readonly ids: IdSequence,
  ) {}

  static async over(table: Table, yielder: Yielder): Promise<Contacts> {
    const options: OverlayOptions<Contact> = {
      keyColumns: ['email'],
      itemOf: ({ id, values }) => ({ id, fields: values, itemIds: new Set() }),
      keyValuesOf: ({ fields }) => [emailIn(fields)],
    };
    return new Contacts(
      await Overlay.over(table, options, yielder),
      new IdSequence(table.highestId),
    );
  }

  byId(id: Id): Contact | undefined {
    return this.contacts.get(id);
  }

  withEmailOf(fields: JsonObject): Contact | undefined {
    return this.contacts.withKey([emailIn(fields)]).at(-1);
  }

  /** Links are only ever added. */
  save(before: Contact | undefined, fields: JsonObject, itemIds: readonly Id[]): Contact {
    const contact = {
      id: before?.id ?? this.ids.nextFree(),
      fields: { ...before?.fields, ...fields },
      itemIds: new Set([...(before?.itemIds ?? []), ...itemIds]),
    };
    this.ids.markUsed(contact.id);
    this.contacts.put(contact);
    return contact;
  }
}

function emailIn(fields: JsonObject): string | null {
  return textIn(fields, 'email')?.trim().toLowerCase() || null;
}
