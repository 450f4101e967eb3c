import type { Context } from 'hono';
import { HttpError } from '../../../mock/errors';
import type { MockApi } from '../../../mock/mock-api';
import { jsonBody, mediaTypeOf, nestedForm, reply } from '../../../mock/requests';
import { isObject, numberFrom, type JsonValue } from '../../../text/value';
import { editContact, getContact, postContacts, type Reading } from '../rules/contacts-api';
import type { Instance } from '../rules/instance';
import { seedMautic } from './account';

export const mockApi: MockApi<Instance> = {
  fileKinds: ['definition', 'records', 'contacts'],
  createAccount: seedMautic,
  paths: /^\/api\/contacts(?:\/|$)/,
  errorBody: ({ status, message }) => ({ errors: [{ code: status, message, details: [] }] }),
  addRoutes(root, instance) {
    const app = root.basePath('/api/contacts');
    const send = ({ body, status }: { body: JsonValue; status: number }): Response =>
      reply(body, status);

    app.post('/new', async (context) => {
      const contact = await payloadIn(context);
      if (!isObject(contact)) {
        throw new HttpError(
          400,
          'This route takes one contact. Send a list to contacts/batch/new.',
        );
      }
      return send(postContacts(instance, contact, readingIn(context)));
    });
    app.post('/batch/new', async (context) => {
      const batch = await payloadIn(context);
      // A form has no other way to write a list at its top.
      const isNumbered = isObject(batch) && Object.keys(batch).every((key) => /^\d+$/.test(key));
      const contacts = isNumbered ? Object.values(batch) : batch;
      if (!Array.isArray(contacts)) {
        throw new HttpError(400, 'This route takes a list of contacts.');
      }
      return send(postContacts(instance, contacts, readingIn(context)));
    });
    app.on(['PATCH', 'PUT'], '/:id{\\d+}/edit', async (context) => {
      const method = context.req.method === 'PUT' ? 'PUT' : 'PATCH';
      const id = numberFrom(context.req.param('id'));
      return send(
        editContact(instance, { id, method }, await payloadIn(context), readingIn(context)),
      );
    });
    app.get('/:id{\\d+}', (context) =>
      send(getContact(instance, numberFrom(context.req.param('id')), readingIn(context))),
    );
  },
};

async function payloadIn(context: Context): Promise<JsonValue> {
  const isForm = mediaTypeOf(context) === 'application/x-www-form-urlencoded';
  if (!isForm) return (await jsonBody(context)).value;
  const text = await context.req.text();
  if (/^\s*[[{]/.test(text)) {
    throw new HttpError(415, 'Send JSON with the header Content-Type: application/json.');
  }
  return nestedForm(text);
}

/** PHP takes any text but "" and "0" for true, "false" included. */
function readingIn({ req }: Context): Reading {
  return { includesObjects: !['', '0'].includes(req.query('includeCustomObjects') ?? '') };
}
