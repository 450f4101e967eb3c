// The customers and events that filters run over, after every import has been merged.
import type { RowSet } from '../../../data/rows/rows';
import type { DataCaveat } from '../../../model/api/data';
import { placeOfRow } from '../../../model/api/place';
import { builtInDataset, datasetOf, type Dataset } from '../../../model/datasets/dataset';
import { consentFieldsOf } from '../../../model/datasets/declared-fields';
import { emptiedFields, withBlanks } from '../../../model/datasets/downloads';
import { fileCaveats } from '../../../model/datasets/file-caveats';
import { walkLimitMessage } from '../../../project/discovery';
import { Query, type QueryContext } from '../../../project/queries';
import type { Entry, History } from '../../../store/ledger';
import type { ProjectPath } from '../../../text/paths';
import type { JsonObject } from '../../../text/value';
import { countOf } from '../../../text/wording';
import { forEachYielding } from '../../../text/yielder';
import { mergedRecord } from '../rules/imports/merge';
import { customerSubject } from '../rules/imports/subjects';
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
    const { ids, isTruncated } = await queries.get(entity.files, project);
    const files: RowSet[] = [];
    for (const id of ids) files.push(await queries.get(entity.file, id));
    const { records, deleted, repeated, caveats } = await merged(queries, entity, files);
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
    return { ...dataset, notices, caveats };
  });
}

/** A merged record has the position of its last row. */
async function merged(
  queries: QueryContext,
  { subject }: Importable,
  files: readonly RowSet[],
): Promise<{ records: Entry[]; deleted: number; repeated: Entry[]; caveats: DataCaveat[] }> {
  const ledger = subject.newLedger();
  const title = `Merging ${subject.noun}s`;
  for (const { source, rows, offsets } of files) {
    await forEachYielding(rows, queries, title, (values, index) =>
      ledger.add({ values, source, offset: offsets[index] ?? 0 }),
    );
  }
  const [records, repeated]: [Entry[], Entry[]] = [[], []];
  const people: History[] = [];
  const emptied = emptiedFields(files);
  await forEachYielding(ledger.records, queries, title, (history) => {
    history.entries.forEach((entry, index) => {
      if (entry.source === history.entries[index - 1]?.source) repeated.push(entry);
    });
    const { entries } = history;
    // An empty text is how an import takes a value out.
    const values = mergedRecord(entries.length > 1 ? withBlanks(entries, emptied, '') : entries);
    const last = entries.at(-1);
    if (!values || !last) return;
    records.push(values === last.values ? last : { ...last, values });
    people.push(history);
  });
  const caveats =
    subject === customerSubject
      ? await fileCaveats(
          { files, people, noun: subject.noun, yielder: queries },
          consentFieldsOf(subject.fields).keys(),
        )
      : [];
  return { records, repeated, caveats, deleted: ledger.records.length - records.length };
}
