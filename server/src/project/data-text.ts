// The text of a data file, which its `encoding` and `sheet` under `sources` decide.
import { isDeepStrictEqual } from 'node:util';
import { isWorkbookFile } from '../data/rows/format';
import { decodeTextYielding } from '../text/decode';
import { limits } from '../text/limits';
import type { FilePath } from '../text/paths';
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
import { Query, type QueryContext } from './queries';
import { sourceOf } from './sources';

export interface DataText extends FileText {
  /** For a workbook that lacks the sheet that was asked for. */
  readonly sheetNames?: readonly string[];
}

const decoding = new Query(async (queries, path: FilePath) => {
  const { encoding, sheet } = (await queries.get(sourceOf, path)) ?? {};
  return { encoding, sheet };
}, isDeepStrictEqual);

const savedDataText = new Query(async (queries, path: FilePath): Promise<DataText> => {
  const { encoding: declared, sheet } = await queries.get(decoding, path);
  return readFile(queries, path, limits.dataFileBytes, async (bytes) => {
    if (isWorkbookFile(path)) return sheetText(queries, path, bytes, sheet);
    const { text, encoding } = await decodeTextYielding(bytes, queries, declared);
    // An editor opens the file as UTF-8, and would write an edit in that.
    const isReadOnly = !encoding.name.startsWith('utf-');
    return fileText(path, text, { encoding, isReadOnly });
  });
});

export const dataText = new Query(
  async (queries, path: FilePath): Promise<DataText> => {
    const document = isWorkbookFile(path) ? undefined : await queries.get(openDocument, path);
    if (!document) return queries.get(savedDataText, path);
    const shown = documentText(path, document, limits.dataFileBytes);
    const mayBeGarbled =
      document.text.includes('\ufffd') || !!(await queries.get(decoding, path)).encoding;
    if (document.hasUnsavedText || !mayBeGarbled) return shown;
    const saved = await queries.get(savedDataText, path);
    return saved.source.origin.isReadOnly && !isSameText(saved, shown) ? saved : shown;
  },
  // A sheet's text does not show the types of its cells.
  (a, b) =>
    isSameText(a, b) &&
    !isWorkbookFile(a.source.path) &&
    a.source.origin.encoding?.suspectOffset === b.source.origin.encoding?.suspectOffset,
);

/** The query for a kind's text, which sets its size limit. */
export function textQueryOf({ naming, isBulk }: KindDescription): Query<FilePath, FileText> {
  return naming === 'data' || isBulk ? dataText : settingsText;
}

async function sheetText(
  queries: QueryContext,
  path: FilePath,
  bytes: Uint8Array,
  sheet: string | undefined,
): Promise<DataText> {
  const { readWorkbook, MissingSheetError, WorkbookLimitError } =
    await import('../data/workbook/read-workbook');
  try {
    return { source: await readWorkbook(path, bytes, sheet, queries) };
  } catch (error) {
    if (error instanceof WorkbookLimitError) {
      return withoutText(path, textRules.limit, error.message);
    }
    if (!(error instanceof MissingSheetError)) throw error;
    return {
      ...withoutText(path, textRules.unreadable, error.message),
      sheetNames: error.sheetNames,
    };
  }
}
