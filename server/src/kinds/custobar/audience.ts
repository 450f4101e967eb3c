// Mock customers and events.
import { customerFields, eventFields } from '../platforms/custobar/fields';
import { sampleCustomers, sampleEvents } from '../platforms/custobar/samples';
import { filesOfKind, walkLimitMessage } from '../project/discovery';
import { Query } from '../project/queries';
import type { RowSet } from '../text/rows/rows';
import type { JsonObject } from '../text/value';
import { builtInDataset, datasetOf, type Dataset } from './data/dataset';
import { defineEntity, type Entity } from './data/entity';
import type { FileKind } from './kind';

export const customer = defineEntity('customer', customerFields, 'customers');
export const event = defineEntity('event', eventFields, 'events');

export const customersKind = dataKind(customer);
export const eventsKind = dataKind(event);

/** By project. Samples stand in only when there is no file at all, never for a broken one. */
export const customers = projectData(customersKind, customer, sampleCustomers);
export const events = projectData(eventsKind, event, sampleEvents);

function dataKind({ noun, file }: Entity): FileKind {
  return {
    name: `${noun}s`,
    naming: 'data',
    rules: [],
    check: async ({ reader, source }) => (await reader.ifReady(file, source.path))?.problems ?? [],
  };
}

function projectData(
  { name }: FileKind,
  entity: Entity,
  samples: readonly JsonObject[],
): Query<Dataset> {
  const listing = filesOfKind(name);
  return new Query(async (reader, project) => {
    const { paths, isCutShort } = await reader.get(listing, project);
    const files: RowSet[] = [];
    for (const path of paths) files.push(await reader.get(entity.file, path));
    const dataset = await (files.length > 0
      ? datasetOf(files, project, reader)
      : builtInDataset(samples, entity.noun, reader));
    if (!isCutShort) return dataset;
    return {
      ...dataset,
      notices: [...dataset.notices, { type: 'notice', tone: 'warning', text: walkLimitMessage }],
    };
  });
}
