// The customers and events that filters run over, after every import has been merged.
import type { RowSet } from '../../../data/rows/rows';
import { placeOfRow } from '../../../ide/api/place';
import { builtInDataset, datasetOf, type Dataset } from '../../../ide/datasets/dataset';
import { walkLimitMessage } from '../../../project/discovery';
import { Query, type QueryContext } from '../../../project/queries';
import type { Entry } from '../../../store/ledger';
import type { ProjectPath } from '../../../text/paths';
import type { JsonObject } from '../../../text/value';
import { countOf } from '../../../text/wording';
import { forEachYielding } from '../../../text/yielder';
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
  return new Query(async (queries, project: ProjectPath): Promise<Dataset> => {
    const { paths, isTruncated } = await queries.get(entity.files, project);
    const files: RowSet[] = [];
    for (const path of paths) files.push(await queries.get(entity.file, path));
    const { records, deleted, repeated } = await merged(queries, entity, files);
    const dataset = await (files.length > 0
      ? datasetOf(files, project, queries, records)
      : builtInDataset(samples, entity.noun, queries));
    const notices = [...dataset.notices];
    if (isTruncated) notices.push({ type: 'notice', tone: 'warning', text: walkLimitMessage });
    if (deleted > 0) {
      const text = `Left out ${countOf(deleted, entity.noun)} marked with is_deleted.`;
      notices.push({ type: 'notice', tone: 'muted', text });
    }
    if (repeated[0]) {
      const text = `${countOf(repeated.length, 'row')} repeated an earlier ${entity.noun} of the same file, by id, email or phone number, and updated it.`;
      notices.push({ type: 'notice', tone: 'muted', text, place: placeOfRow(repeated[0]) });
    }
    return { ...dataset, notices };
  });
}

/** A merged record has the position of its last row. */
async function merged(
  queries: QueryContext,
  { subject }: Importable,
  files: readonly RowSet[],
): Promise<{ records: Entry[]; deleted: number; repeated: Entry[] }> {
  const ledger = subject.newLedger();
  const title = `Merging ${subject.noun}s`;
  for (const { source, rows, offsets } of files) {
    await forEachYielding(rows, queries, title, (values, index) =>
      ledger.add({ values, source, offset: offsets[index] ?? 0 }),
    );
  }
  const [records, repeated]: [Entry[], Entry[]] = [[], []];
  await forEachYielding(ledger.records, queries, title, (history) => {
    history.entries.forEach((entry, index) => {
      if (entry.source === history.entries[index - 1]?.source) repeated.push(entry);
    });
    const [values, last] = [mergedRecord(history), history.entries.at(-1)];
    if (values && last) records.push(values === last.values ? last : { ...last, values });
  });
  return { records, repeated, deleted: ledger.records.length - records.length };
}
