// The project's contacts.
import { Query } from '../../project/queries';
import { noOrigin, Table } from '../../store/table';
import type { ProjectPath } from '../../text/paths';
import { defineEntity } from '../datasets/entity';
import { contactFields, contacts, Contacts, contactsSchema, validateContact } from './contact-rows';
import { filesLabel } from './loaded-table';
import { sampleContacts } from './sample-contacts';
import { defineSystemTable } from './system-table';

export const contactsSystemTable = defineSystemTable({
  name: contacts,
  kindName: 'contacts',
  entity: defineEntity('contact', contactFields, 'contacts'),
  schema: contactsSchema,
  validateRow: validateContact,
});

export const contactsTable = contactsSystemTable.rows;

/** With no contacts file these are the built-in samples, which only previews use. */
export const previewContacts = new Query(async (queries, project: ProjectPath) => {
  const { table, files } = await queries.get(contactsTable, project);
  if (files.length > 0) {
    return {
      contacts: await Contacts.indexing(table, queries),
      label: filesLabel(files),
      isBuiltIn: false,
    };
  }
  const samples = new Table(contactsSchema);
  for (const contact of sampleContacts) samples.upsert(contact, noOrigin);
  return {
    contacts: await Contacts.indexing(samples, queries),
    label: 'built-in sample contacts',
    isBuiltIn: true,
  };
});
