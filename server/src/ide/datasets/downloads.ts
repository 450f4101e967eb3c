// Two listed files with much the same headers are an earlier and a later download of one export.
import type { RowSet } from '../../data/rows/rows';
import type { Entry } from '../../store/ledger';
import type { SourceText } from '../../text/source-text';
import type { JsonValue } from '../../text/value';

export function isSameExport(first: readonly string[], second: readonly string[]): boolean {
  const own = new Set(first);
  const shared = second.filter((header) => own.has(header)).length;
  return shared * 3 >= Math.max(first.length, second.length) * 2 && shared > 0;
}

/** Says which fields a later file's empty cells take out of what an earlier one gave. */
export type Emptied = (earlier: SourceText, later: SourceText) => readonly string[];

/** In a newer download, an empty cell means that the value is gone. In any other file it says nothing. */
export function emptiedFields(files: readonly RowSet[]): Emptied {
  const listed = files.filter(({ settings, table }) => settings && table);
  const headersOf = ({ columns = [] }: RowSet): string[] => columns.map(({ header }) => header);
  const newer = new Map(
    listed.map((later, index) => {
      const earlier = listed
        .slice(0, index)
        .filter((each) => isSameExport(headersOf(each), headersOf(later)));
      return [
        later.source,
        { fields: later.table?.names ?? [], earlier: earlier.map(({ source }) => source) },
      ];
    }),
  );
  return (earlier, later) => {
    const download = newer.get(later);
    return download?.earlier.includes(earlier) ? download.fields : [];
  };
}

/** The rows of one record, with `blank` for each value that a newer download no longer has. */
export function withBlanks(entries: readonly Entry[], emptied: Emptied, blank: JsonValue): Entry[] {
  return entries.map((entry, index) => {
    if (entries[index - 1]?.source === entry.source) return entry;
    const gone = entries
      .slice(0, index)
      .flatMap(({ source, values }) =>
        emptied(source, entry.source).filter(
          (field) => Object.hasOwn(values, field) && !Object.hasOwn(entry.values, field),
        ),
      );
    const blanks = Object.fromEntries(gone.map((field) => [field, blank]));
    return gone.length > 0 ? { ...entry, values: { ...entry.values, ...blanks } } : entry;
  });
}
