// An outlet's queue: the messages file beside it, or else samples.
import { basename } from 'node:path';
import type { Notice } from '../../../../../../protocol/preview';
import type { FileKind } from '../../../../ide/api/file-kind';
import { readDataFile } from '../../../../ide/datasets/data-file';
import { problemNotice } from '../../../../ide/datasets/dataset';
import { fileExists } from '../../../../project/files';
import { stemOf } from '../../../../project/naming';
import { Query, type Reader } from '../../../../project/queries';
import { fileIn, folderOf, type FilePath } from '../../../../text/paths';
import type { JsonObject } from '../../../../text/value';
import { sampleMessages } from '../../rules/outlets/simulation';

export interface Messages {
  readonly rows: readonly JsonObject[];
  readonly label: string;
  readonly isBuiltIn: boolean;
  readonly notices: readonly Notice[];
}

const messageRows = new Query((reader, path: FilePath) =>
  readDataFile(reader, path, { listKey: 'messages' }),
);

export const messagesKind: FileKind = {
  name: 'messages',
  naming: 'suffix',
  isBulk: true,
  check: async ({ reader, source }) =>
    (await reader.ifReady(messageRows, source.path))?.problems ?? [],
  // Translations go by this name too.
  isForeign: async ({ reader, source }) =>
    !(await reader.get(fileExists, sibling(source.path, 'messages', 'outlet'))),
};

export async function messagesFor(reader: Reader, outletPath: FilePath): Promise<Messages> {
  const path = messagesPathOf(outletPath);
  const label = basename(path);
  if (!(await reader.get(fileExists, path))) {
    const text = `These messages are invented. Put your own in ${label} beside this file.`;
    const notices = [{ type: 'notice', tone: 'muted', text } as const];
    return { rows: sampleMessages, label: 'built-in sample messages', isBuiltIn: true, notices };
  }
  const file = await reader.get(messageRows, path);
  const notice = problemNotice(file, label);
  return { rows: file.rows, label, isBuiltIn: false, notices: notice ? [notice] : [] };
}

export function messagesPathOf(outletPath: FilePath): FilePath {
  return sibling(outletPath, 'outlet', 'messages');
}

function sibling(path: FilePath, ownKind: string, kind: string): FilePath {
  return fileIn(folderOf(path), `${stemOf(path, ownKind)}.${kind}.json`);
}
