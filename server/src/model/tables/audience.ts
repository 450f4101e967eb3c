// The contacts that a result is about.
import type { QueryContext } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { FilePath } from '../../text/paths';
import type { Contacts } from './contact-rows';
import { previewContacts } from './contacts';

export interface Audience {
  readonly contacts: Contacts;
  readonly label: string;
  readonly isBuiltIn: boolean;
}

export async function audienceFor(queries: QueryContext, path: FilePath): Promise<Audience> {
  return queries.get(previewContacts, await projectOf(queries, path));
}
