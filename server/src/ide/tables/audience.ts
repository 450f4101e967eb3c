// The contacts that a preview is about, and the one that is the sample.
import type { SampleChoice } from '../../../../protocol/messages';
import type { Notice, PreviewOptions } from '../../../../protocol/preview';
import { chosenSample } from '../../project/files';
import type { Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { Row } from '../../store/table';
import type { FilePath } from '../../text/paths';
import { quoted } from '../../text/wording';
import { Refusal, type CommandResult } from '../api/features';
import type { File } from '../api/file-kind';
import { search, valuesAsText } from '../preview/browse';
import { contactLabel, type Contacts } from './contact-rows';
import { previewContacts } from './contacts';

export interface Audience {
  readonly contacts: Contacts;
  readonly label: string;
  readonly isBuiltIn: boolean;
}

const mostChoices = 100;

export async function audienceFor(reader: Reader, path: FilePath): Promise<Audience> {
  return reader.get(previewContacts, await projectOf(reader, path));
}

/** A sample is a contact's id and, for a price, a line break and a product's id. */
export async function chosenParts(
  reader: Reader,
  path: FilePath,
): Promise<{ contact?: string; product?: string }> {
  const [contact, product] = (await reader.get(chosenSample, path))?.split(/\n(.*)/s) ?? [];
  return { contact, product };
}

/** A flag must name a contact. A remembered one that is gone gives way to the first. */
export async function activeContact(
  reader: Reader,
  path: FilePath,
  { contacts, label }: Audience,
  options: PreviewOptions = {},
): Promise<Row | undefined> {
  const wanted = options.flags?.contact;
  if (wanted === undefined) {
    return (
      contacts.findByAny((await chosenParts(reader, path)).contact ?? '') ??
      contacts.table.rows()[0]
    );
  }
  const contact = contacts.findByAny(wanted);
  if (!contact) {
    throw new Refusal(
      `No contact in ${label} has the id_contact, email or id_customer ${quoted(wanted)}.`,
    );
  }
  return contact;
}

export function contactText(contact: Row): string {
  return `${contact.id} ${valuesAsText(contact.values)}`;
}

export async function contactChoices(
  reader: Reader,
  path: FilePath,
  query: string,
  verdictOf: (contact: Row) => string,
): Promise<SampleChoice[]> {
  const audience = await audienceFor(reader, path);
  const active = await activeContact(reader, path, audience);
  const found = await search(
    audience.contacts.table.rows(),
    contactText,
    query,
    reader,
    mostChoices,
  );
  return found.map((contact) => ({
    id: String(contact.id),
    label: contactLabel(contact),
    verdict: verdictOf(contact),
    isActive: contact === active,
  }));
}

export function builtInNotices({ isBuiltIn }: Audience): Notice[] {
  return isBuiltIn
    ? [
        {
          type: 'notice',
          tone: 'muted',
          text: 'These contacts are invented samples, and records that name a contact by email or id_customer reach none of them. Add shop.contacts.json to use your own.',
        },
      ]
    : [];
}

export async function selectContact(
  { reader, source }: File,
  wanted: string,
): Promise<CommandResult> {
  const contact = await activeContact(reader, source.path, await audienceFor(reader, source.path), {
    flags: { contact: wanted },
  });
  return { sample: contact?.id.toString() };
}
