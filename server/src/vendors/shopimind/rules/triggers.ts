// ShopiMind can fire a scenario when a record is created or updated. For whom is assumed.
import { contacts, type Contacts } from '../../../model/tables/contact-rows';
import type { Relation } from '../../../store/relations';
import type { Row } from '../../../store/table';
import { getOwn, type JsonValue } from '../../../text/value';

/** The contacts that the record names itself: each by its `id_contact`, or as named if it is not known. */
export function contactsOf(
  { values }: Row,
  relations: readonly Relation[],
  known: Contacts | undefined,
): JsonValue[] {
  return relations
    .filter(({ to }) => to === contacts)
    .flatMap(({ column, targetColumn }): JsonValue[] => {
      const value = getOwn(values, column) ?? null;
      if (value === null) return [];
      return known ? known.find(targetColumn, value).map(({ id }) => id) : [value];
    });
}
