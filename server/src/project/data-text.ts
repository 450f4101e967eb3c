// The text of a data file, which its `encoding` and `sheet` under `sources` decide.
import { isAscii } from 'node:buffer';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isWorkbookFile } from '../data/rows/format';
import { decodeTextYielding } from '../text/decode';
import { limits } from '../text/limits';
import { pathOfSource, type SourceId } from '../text/paths';
import { textRules } from '../text/rules';
import {
  documentText,
  fileText,
  isSameText,
  openDocument,
  readFile,
  settingsText,
  withoutText,
  type FileText,
} from './files';
import type { KindDescription } from './host';
import { requireRoomFor } from './memory';
import { Query, type QueryContext } from './queries';
import { sourceOf } from './sources';

export interface DataText extends FileText {
  /** For a workbook that lacks the sheet that was asked for. */
  readonly sheetNames?: readonly string[];
}

const measuredFrom = 8_000_000;
/** Node keeps a long ASCII text outside the heap. Other text can take two bytes a character, in two copies. */
const heapPerByte = 4;

const decoding = new Query(async (queries, id: SourceId) => {
  const { encoding, sheet } = (await queries.get(sourceOf, id)) ?? {};
  return { encoding, sheet };
}, isDeepStrictEqual);

const savedDataText = new Query(async (queries, id: SourceId): Promise<DataText> => {
  const { encoding: declared, sheet } = await queries.get(decoding, id);
  if (isWorkbookFile(pathOfSource(id))) return textOfSheet(queries, id, sheet);
  return readFile(queries, id, limits.dataFileBytes, async (bytes) => {
    if (bytes.length > measuredFrom && (declared !== undefined || !isAscii(bytes))) {
      await requireRoomFor(basename(pathOfSource(id)), bytes.length * heapPerByte);
    }
    const { text, encoding } = await decodeTextYielding(bytes, queries, declared);
    // An editor opens the file as UTF-8, and would write an edit in that.
    const isReadOnly = !encoding.name.startsWith('utf-');
    return fileText(id, text, { encoding, isReadOnly });
  });
});

export const dataText = new Query(
  async (queries, id: SourceId): Promise<DataText> => {
    const path = pathOfSource(id);
    const document = isWorkbookFile(path) ? undefined : await queries.get(openDocument, path);
    if (!document) return queries.get(savedDataText, id);
    const shown = documentText(id, document, limits.dataFileBytes);
    const mayBeGarbled =
      document.text.includes('\ufffd') || !!(await queries.get(decoding, id)).encoding;
    if (document.hasUnsavedText || !mayBeGarbled) return shown;
    const saved = await queries.get(savedDataText, id);
    return saved.source.origin.isReadOnly && !isSameText(saved, shown) ? saved : shown;
  },
  // A sheet's text does not show the types of its cells.
  (a, b) =>
    isSameText(a, b) &&
    !isWorkbookFile(a.source.path) &&
    a.source.origin.encoding?.suspectOffset === b.source.origin.encoding?.suspectOffset,
);

/** For a sheet that no entry may name yet. */
export function textOfSheet(
  queries: QueryContext,
  id: SourceId,
  sheet: string | undefined,
): Promise<DataText> {
  return readFile(queries, id, limits.dataFileBytes, (bytes) =>
    sheetText(queries, id, bytes, sheet),
  );
}

/** A kind's text, within the size limit for that kind. */
export function textOfKind(
  queries: QueryContext,
  { naming, isBulk }: KindDescription,
  id: SourceId,
): Promise<FileText> {
  return naming === 'data' || isBulk
    ? queries.get(dataText, id)
    : queries.get(settingsText, pathOfSource(id));
}

async function sheetText(
  queries: QueryContext,
  id: SourceId,
  bytes: Uint8Array,
  sheet: string | undefined,
): Promise<DataText> {
  const { readWorkbook, MissingSheetError, WorkbookLimitError } =
    await import('../data/workbook/read-workbook');
  try {
    return { source: await readWorkbook(id, bytes, sheet, queries) };
  } catch (error) {
    if (error instanceof WorkbookLimitError) {
      return withoutText(id, textRules.limit, error.message);
    }
    if (!(error instanceof MissingSheetError)) throw error;
    return {
      ...withoutText(id, textRules.unreadable, error.message),
      sheetNames: error.sheetNames,
    };
  }
}
