// An Act-On account, as the project's files would have left it.
import validateQuery from '../../../../../schemas/acton-query.schema.json?validator';
import { definitionsOf } from '../../../ide/definitions/files';
import { storedTable } from '../../../ide/definitions/storage';
import { jsonFile } from '../../../ide/json/json-file';
import { contactsTable } from '../../../ide/tables/contacts';
import { requireForm, type Body } from '../../../mock/body';
import { errorsIn, HttpError, throwIfAny } from '../../../mock/errors';
import { describeLoaded, unlessRefused, type Seed } from '../../../mock/seed';
import { textIn, type JsonObject } from '../../../text/value';
import { neverYield } from '../../../text/yielder';
import { vendorId } from '../ide/definitions';
import { contactVocabulary } from '../ide/query-model';
import { checkQuery, unappliedIn } from '../rules/check-query';
import { queryOf } from '../rules/query';
import { QueryRun } from '../rules/run-query';
import { contactsObject, schemaOf } from '../rules/schema';
import { Jobs } from './jobs';
import { Schemas, type Dataset, type StoredSchema } from './schemas';

export interface ActOnAccount {
  readonly schemas: Schemas;
  readonly jobs: Jobs;
  query(schema: StoredSchema, dataset: Dataset, body: Body): Promise<JsonObject>;
}

export async function seedActOn(seed: Seed): Promise<ActOnAccount> {
  const { queries, project, log } = seed;
  const schemas = new Schemas();
  for (const path of await definitionsOf(queries, project, vendorId)) {
    await unlessRefused(seed, path, async () => {
      const { table, files } = await queries.get(storedTable, path);
      const { id, shape, defaultDataset } = schemas.create(
        await queries.get(jsonFile, path),
        table,
      );
      log(
        `Act-On: schema ${id}, ${shape.name}, dataset ${defaultDataset.id}, ${describeLoaded(table.size, 'record', files)}`,
      );
    });
  }
  const contacts = (await queries.get(contactsTable, project)).table;
  const ofContacts = await contactVocabulary(queries, project);
  return {
    schemas,
    jobs: new Jobs(),
    async query(schema, { table }, body) {
      const vocabulary = { ...ofContacts, schema: schemaOf(schema.body) };
      requireForm(body, validateQuery, { refusesUnknownKeys: true });
      if ((textIn(body.value, 'otherObject') ?? contactsObject) !== contactsObject) {
        throw new HttpError(501, `This mock joins only to ${contactsObject}.`);
      }
      throwIfAny(errorsIn(checkQuery(body.value, vocabulary)));
      // Refused, or a script would mistake unfiltered rows for filtered ones.
      throwIfAny(
        unappliedIn(body.value).map(
          (path) =>
            `Act-On does not describe how ${path.join('.')} works, so this mock cannot apply it.`,
        ),
        501,
      );
      const { total, columns, rows } = await new QueryRun(
        queryOf(body.value),
        vocabulary,
        table,
        contacts,
      ).result(neverYield);
      return { total, columns: [...columns], rows: rows.map(({ values }) => values) };
    },
  };
}
