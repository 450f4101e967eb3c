// A Mautic instance, as the project's files would have left it.
import { join } from 'node:path';
import { contactsTable } from '../kinds/definitions/contacts';
import { storedTable } from '../kinds/definitions/shaped/stored';
import { objectsFor } from '../kinds/mautic/objects';
import { Instance, type KnownObject } from '../platforms/mautic/instance';
import { configurationName } from '../project/root';
import { describeLoaded, unlessRefused, type Seed } from './seed';
import type { World } from './world';

export async function seedMautic(seed: Seed, { clock }: World): Promise<Instance> {
  const { reader, project, tell } = seed;
  const objects: KnownObject[] = [];
  for (const object of await objectsFor(reader, join(project, configurationName))) {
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
