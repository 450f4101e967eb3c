// An Act-On account, as the project's files would have left it.
import { definitionsOf } from '../../../ide/definitions/files';
import { storedTable } from '../../../ide/definitions/storage';
import { jsonFile } from '../../../ide/json/json-file';
import { contactsTable } from '../../../ide/tables/contacts';
import { describeLoaded, unlessRefused, type Seed } from '../../../mock/seed';
import { vendorId } from '../ide/definitions';
import { contactVocabulary } from '../ide/query-model';
import { Jobs } from './jobs';
import { Queries } from './queries';
import { Schemas } from './schemas';

export interface ActOnAccount {
  readonly schemas: Schemas;
  readonly jobs: Jobs;
  readonly queries: Queries;
}

export async function seedActOn(seed: Seed): Promise<ActOnAccount> {
  const { queries, project, log } = seed;
  const schemas = new Schemas();
  for (const path of await definitionsOf(queries, project, vendorId)) {
    await unlessRefused(seed, path, async () => {
      const { table, files } = await queries.get(storedTable, path);
      const { id, shape, datasets } = schemas.create(await queries.get(jsonFile, path), table);
      log(
        `Act-On: schema ${id}, ${shape.name}, dataset ${datasets.default.id}, ${describeLoaded(table.size, 'record', files)}`,
      );
    });
  }
  const contacts = (await queries.get(contactsTable, project)).table;
  return {
    schemas,
    jobs: new Jobs(),
    queries: new Queries(contacts, await contactVocabulary(queries, project)),
  };
}
