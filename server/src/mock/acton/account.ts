// An Act-On account, as the project's files would have left it.
import { join } from 'node:path';
import validateQuery from '../../../../schemas/acton-query.schema.json?validator';
import { contactVocabulary } from '../../kinds/acton/query-model';
import { contactsTable } from '../../kinds/definitions/contacts';
import { definitionsOn, storedTable } from '../../kinds/definitions/shaped/stored';
import { jsonFile } from '../../kinds/settings/json-file';
import { checkQuery, unappliedIn } from '../../platforms/acton/check-query';
import { queryOf } from '../../platforms/acton/query';
import { QueryRun } from '../../platforms/acton/run-query';
import { contactsObject, schemaOf } from '../../platforms/acton/schema';
import { configurationName } from '../../project/root';
import { unpaced } from '../../text/pace';
import { textIn, type JsonObject } from '../../text/value';
import { requireForm, type Body } from '../body';
import { ApiRefusal, errorsIn, refuseFor } from '../refusal';
import { describeLoaded, unlessRefused, type Seed } from '../seed';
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
  for (const path of await definitionsOn(reader, join(project, configurationName), ['acton'])) {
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
