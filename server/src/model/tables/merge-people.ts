// The same person in several files is one row, also where the files have no ids.
import { mayTellConsent } from '../../data/rows/consent-headers';
import type { RowSet } from '../../data/rows/rows';
import type { Ledger } from '../../store/ledger';
import type { JsonObject } from '../../text/value';
import { forEachYielding, type Yielder } from '../../text/yielder';
import type { DataCaveat } from '../api/data';
import { entriesOf } from '../datasets/dataset';
import { emptiedFields, withBlanks } from '../datasets/downloads';
import { fileCaveats } from '../datasets/file-caveats';

export interface MergedPeople {
  /** A row that a later file repeats is gone, and its values are in the later row. */
  readonly files: readonly RowSet[];
  readonly caveats: readonly DataCaveat[];
}

export async function mergePeople(
  files: readonly RowSet[],
  ledger: Ledger,
  noun: string,
  yielder: Yielder,
): Promise<MergedPeople> {
  if (files.length < 2) return { files, caveats: [] };
  const title = `Merging ${noun}s`;
  for (const file of files) {
    await forEachYielding(entriesOf(file), yielder, title, (entry) => ledger.add(entry));
  }

  const emptied = emptiedFields(files);
  const replacements = new Map<JsonObject, JsonObject | undefined>();
  await forEachYielding(ledger.records, yielder, title, ({ entries }) => {
    const start = entries.findIndex(({ source }) => source === entries.at(-1)?.source);
    if (start === 0) return;
    let earlier: JsonObject = {};
    // The table itself merges rows that have the same id.
    const hasIds = entries.every(({ values }) => ledger.hasId(values));
    for (const [index, { values }] of withBlanks(entries, emptied, null).entries()) {
      const own = entries[index]?.values ?? values;
      if (hasIds) replacements.set(own, values);
      else replacements.set(own, index < start ? undefined : { ...earlier, ...values });
      if (index < start) earlier = { ...earlier, ...values };
    }
  });

  const withReplacements = (file: RowSet): RowSet => {
    const kept = entriesOf(file).flatMap(({ values, offset }) => {
      const row = replacements.has(values) ? replacements.get(values) : values;
      return row ? { row, offset } : [];
    });
    return { ...file, rows: kept.map(({ row }) => row), offsets: kept.map(({ offset }) => offset) };
  };
  return {
    files: files.map(withReplacements),
    caveats: await fileCaveats(
      { files, people: ledger.records, noun, yielder },
      consentColumnsIn(files),
    ),
  };
}

/** No platform names a contact's consent, so the columns go by their headers. */
function consentColumnsIn(files: readonly RowSet[]): Set<string> {
  const columns = files.flatMap((file) => file.columns ?? []);
  return new Set(
    columns.flatMap(({ header, name, type }) =>
      type === 'boolean' && [header, name].some(mayTellConsent) ? name : [],
    ),
  );
}
