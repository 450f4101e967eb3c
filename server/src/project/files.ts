// The inputs: the only queries that touch the host's disk and documents.
import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { decodeTextPaced, withoutByteOrderMark } from '../text/decode';
import { inMegabytes, limits } from '../text/limits';
import { mergeConflict } from '../text/merge-conflict';
import type { FilePath, FolderPath } from '../text/paths';
import type { Problem, Rule } from '../text/problem';
import { textRules } from '../text/rules';
import { SourceText } from '../text/source-text';
import { spanAt } from '../text/span';
import { messageOf } from '../text/wording';
import type { FolderEntry, KindDescription, OpenDocument } from './host';
import { Query, StaleError, type NoKey, type Reader } from './queries';

export interface FileText {
  /** Empty when it could not be read. */
  readonly source: SourceText;
  readonly fault?: Problem;
}

export const openDocument = new Query(({ host }, path: FilePath) => host.documents.get(path));

export const openPaths = new Query<NoKey, FilePath[]>(({ host }) => [...host.documents.keys()]);

export const chosenSample = new Query(({ host }, path: FilePath) => host.samples.get(path));

export const diskStatus = new Query(({ host }, path: FilePath | FolderPath) =>
  isAbsolute(path) ? host.disk.status(path) : undefined,
);

export const fileExists = new Query(
  async (reader, path: FilePath) =>
    !!(await reader.get(openDocument, path))?.hasUnsavedText ||
    (await reader.get(diskStatus, path))?.type === 'file',
  Object.is,
);

/** A folder that cannot be read is empty. */
export const folderEntries = new Query(
  async (reader, folder: FolderPath): Promise<FolderEntry[]> => {
    await reader.get(diskStatus, folder);
    return reader.host.disk.list(folder).catch(() => []);
  },
  isDeepStrictEqual,
);

const savedSettingsText = savedText(limits.settingsFileBytes);
export const settingsText = currentText(savedSettingsText, limits.settingsFileBytes);
export const dataText = currentText(savedText(limits.dataFileBytes), limits.dataFileBytes);

/** The query for a kind's text, which sets its size limit. */
export function textQueryOf({ naming, isBulk }: KindDescription): Query<FilePath, FileText> {
  return naming === 'data' || isBulk ? dataText : settingsText;
}

/** The text on disk, if the editor's differs from it. */
export async function savedIfEdited(
  reader: Reader,
  path: FilePath,
): Promise<SourceText | undefined> {
  const saved = await reader.get(savedSettingsText, path);
  const current = await reader.get(settingsText, path);
  // An editor may even out line breaks, or keep the byte-order mark, without that being an edit.
  const plain = ({ source }: FileText): string => source.text.replace(/\r\n?/g, '\n').trimStart();
  return saved.fault || plain(saved) === plain(current) ? undefined : saved.source;
}

function savedText(mostBytes: number): Query<FilePath, FileText> {
  return new Query(async (reader, path: FilePath) => {
    const status = await reader.get(diskStatus, path);
    if (status?.type !== 'file') {
      return faulty(
        path,
        textRules.unreadable,
        status ? 'This is not a regular file.' : 'There is no such file.',
      );
    }
    if (status.size > mostBytes) return tooLarge(path, mostBytes);
    try {
      const bytes = await reader.host.disk.read(path);
      return fileText(path, await decodeTextPaced(bytes, reader));
    } catch (error) {
      if (error instanceof StaleError) throw error;
      return faulty(path, textRules.unreadable, messageOf(error));
    }
  });
}

/** Opening, saving or closing a file leaves its text the same, and so reloads nothing. */
function currentText(
  saved: Query<FilePath, FileText>,
  mostBytes: number,
): Query<FilePath, FileText> {
  return new Query(
    async (reader, path: FilePath) => {
      const document = await reader.get(openDocument, path);
      if (!document) return reader.get(saved, path);
      if (document.text.length > mostBytes) return tooLarge(path, mostBytes);
      return fileText(path, textOfDocument(document));
    },
    (a, b) => a.source.text === b.source.text && a.fault?.message === b.fault?.message,
  );
}

/** A space in place of a byte-order mark keeps the editor's columns right. */
export function textOfDocument({ text }: Pick<OpenDocument, 'text'>): string {
  return withoutByteOrderMark(text).padStart(text.length);
}

function fileText(path: FilePath, text: string): FileText {
  return { source: new SourceText(path, text), fault: mergeConflict(text) };
}

function tooLarge(path: FilePath, mostBytes: number): FileText {
  return faulty(
    path,
    textRules.limit,
    `The file is not read: the limit for its kind is ${inMegabytes(mostBytes)}.`,
  );
}

function faulty(path: FilePath, rule: Rule, message: string): FileText {
  return { source: new SourceText(path, ''), fault: { rule, span: spanAt(0), message } };
}
