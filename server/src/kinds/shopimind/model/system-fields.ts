import type { SystemFields } from '../../../platforms/shopimind/field-path';
import { contactFields, contacts, productFields } from '../../../platforms/shopimind/system';
import { projectOf } from '../../../project/root';
import { contactsTable } from '../../definitions/contacts';
import type { File } from '../../kind';
import { catalogTable } from './tables';

/** With no file, or while it loads, no name can be called wrong. */
export async function systemFieldsFor({ reader, source }: File): Promise<SystemFields> {
  const project = await projectOf(reader, source.path);
  const people = await reader.ifReady(contactsTable, project);
  const catalog = await reader.ifReady(catalogTable, project);
  return (name) => {
    const filled = name === contacts ? people : catalog;
    return filled?.files.length ? filled.fieldNames : undefined;
  };
}

/** For completion, which offers the documented fields in any case. */
export function offeredFields(known: SystemFields, table: string): readonly string[] {
  return known(table) ?? [...(table === contacts ? contactFields : productFields).keys()];
}
