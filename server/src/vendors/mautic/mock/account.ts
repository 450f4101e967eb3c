// A Mautic instance, as the project's files would have left it.
import { storedTable } from '../../../ide/definitions/storage';
import { contactsTable } from '../../../ide/tables/contacts';
import type { World } from '../../../mock/environment';
import { describeLoaded, unlessRefused, type Seed } from '../../../mock/seed';
import { configurationName } from '../../../project/root';
import { fileIn } from '../../../text/paths';
import { objectsFor } from '../ide/objects';
import { Instance, type KnownObject } from '../rules/instance';

export async function seedMautic(seed: Seed, { clock }: World): Promise<Instance> {
  const { reader, project, tell } = seed;
  const objects: KnownObject[] = [];
  for (const object of await objectsFor(reader, fileIn(project, configurationName))) {
    await unlessRefused(seed, object.path, async () => {
      const { table, files } = await reader.get(storedTable, object.path);
      objects.push({ ...object, items: table });
      tell(
        `Mautic: custom object ${object.id}, ${object.alias}, ${describeLoaded(table.size, 'item', files)}`,
      );
    });
  }
  const { table } = await reader.get(contactsTable, project);
  return Instance.over(objects, table, reader, { isComplete: true, now: () => clock.now() });
}
