// An Act-On account, as the project's files would have left it.
import validateQuery from '../../../../../schemas/acton-query.schema.json?validator';
import { definitionsOf } from '../../../ide/definitions/files';
import { storedTable } from '../../../ide/definitions/storage';
import { jsonFile } from '../../../ide/json/json-file';
import { contactsTable } from '../../../ide/tables/contacts';
import { requireForm, type Body } from '../../../mock/body';
import { ApiRefusal, errorsIn, refuseFor } from '../../../mock/errors';
import { describeLoaded, unlessRefused, type Seed } from '../../../mock/seed';
import { unpaced } from '../../../text/pace';
import { textIn, type JsonObject } from '../../../text/value';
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
  const { reader, project, tell } = seed;
  const schemas = new Schemas();
  for (const path of await definitionsOf(reader, project, vendorId)) {
    await unlessRefused(seed, path, async () => {
      const { table, files } = await reader.get(storedTable, path);
      const { id, shape, defaultDataset } = schemas.create(await reader.get(jsonFile, path), table);
      tell(
        `Act-On: schema ${id}, ${shape.name}, dataset ${defaultDataset.id}, ${describeLoaded(table.size, 'record', files)}`,
      );
    });
  }
  const contacts = (await reader.get(contactsTable, project)).table;
  const ofContacts = await contactVocabulary(reader, project);
  return {
    schemas,
    jobs: new Jobs(),
    async query(schema, { table }, body) {
      const vocabulary = { ...ofContacts, schema: schemaOf(schema.body) };
      requireForm(body, validateQuery, { refusesUnknownKeys: true });
      if ((textIn(body.value, 'otherObject') ?? contactsObject) !== contactsObject) {
        throw new ApiRefusal(501, `This mock joins only to ${contactsObject}.`);
      }
      refuseFor(errorsIn(checkQuery(body.value, vocabulary)));
      // A script would take unfiltered rows for filtered ones.
      refuseFor(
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
      ).result(unpaced);
      return { total, columns: [...columns], rows: rows.map(({ values }) => values) };
    },
  };
}
