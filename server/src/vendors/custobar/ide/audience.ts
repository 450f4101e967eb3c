// The customers and events that filters run over, after every import has been merged.
import type { RowSet } from '../../../data/rows/rows';
import { builtInDataset, datasetOf, type Dataset } from '../../../ide/datasets/dataset';
import { walkLimitMessage } from '../../../project/discovery';
import { Query, type Reader } from '../../../project/queries';
import type { Entry } from '../../../store/ledger';
import { forEachPaced } from '../../../text/pace';
import type { ProjectPath } from '../../../text/paths';
import type { JsonObject } from '../../../text/value';
import { countOf } from '../../../text/wording';
import { mergedRecord } from '../rules/imports/merge';
import { sampleCustomers, sampleEvents } from '../rules/samples';
import { customer, event, type Importable } from './entities';

/** Samples stand in only when there is no file at all, never for a broken one. */
export const customers = projectData(customer, sampleCustomers);
export const events = projectData(event, sampleEvents);

function projectData(
  entity: Importable,
  samples: readonly JsonObject[],
): Query<ProjectPath, Dataset> {
  return new Query(async (reader, project: ProjectPath): Promise<Dataset> => {
    const { paths, isCutShort } = await reader.get(entity.files, project);
    const files: RowSet[] = [];
    for (const path of paths) files.push(await reader.get(entity.file, path));
    const { records, deleted } = await merged(reader, entity, files);
    const dataset = await (files.length > 0
      ? datasetOf(files, project, reader, records)
      : builtInDataset(samples, entity.noun, reader));
    const notices = [...dataset.notices];
    if (isCutShort) notices.push({ type: 'notice', tone: 'warning', text: walkLimitMessage });
    if (deleted > 0) {
      const text = `Left out ${countOf(deleted, entity.noun)} that is_deleted has deleted.`;
      notices.push({ type: 'notice', tone: 'muted', text });
    }
    return { ...dataset, notices };
  });
}

/** Each record stands where its last row does. */
async function merged(
  reader: Reader,
  { subject }: Importable,
  files: readonly RowSet[],
): Promise<{ records: Entry[]; deleted: number }> {
  const ledger = subject.newLedger();
  const title = `Merging ${subject.noun}s`;
  for (const { source, rows, offsets } of files) {
    await forEachPaced(rows, reader, title, (values, index) =>
      ledger.add({ values, source, offset: offsets[index] ?? 0 }),
    );
  }
  const records: Entry[] = [];
  await forEachPaced(ledger.records, reader, title, (history) => {
    const [values, last] = [mergedRecord(history), history.entries.at(-1)];
    if (values && last) records.push(values === last.values ? last : { ...last, values });
  });
  return { records, deleted: ledger.records.length - records.length };
}
