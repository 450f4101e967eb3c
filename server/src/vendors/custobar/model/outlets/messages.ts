// An outlet's queue: the messages file beside it, or else samples.
import { basename } from 'node:path';
import type { Notice } from '../../../../../../protocol/preview';
import { readDataFile } from '../../../../model/datasets/data-file';
import { diagnosticNotice } from '../../../../model/datasets/dataset';
import { fileExists } from '../../../../project/files';
import { stemOf } from '../../../../project/naming';
import { Query, type QueryContext } from '../../../../project/queries';
import { fileIn, folderOf, type FilePath } from '../../../../text/paths';
import type { JsonObject } from '../../../../text/value';
import { sampleMessages } from '../../rules/outlets/simulation';

export interface Messages {
  readonly rows: readonly JsonObject[];
  readonly label: string;
  readonly isBuiltIn: boolean;
  readonly notices: readonly Notice[];
}

export const messageRows = new Query((queries, path: FilePath) =>
  readDataFile(queries, path, { mode: 'converted', listKey: 'messages' }),
);

export async function messagesFor(queries: QueryContext, outletPath: FilePath): Promise<Messages> {
  const path = messagesPathOf(outletPath);
  const label = basename(path);
  if (!(await queries.get(fileExists, path))) {
    const text = `These messages are invented. Put your own in ${label} beside this file.`;
    const notices = [{ type: 'notice', tone: 'muted', text } as const];
    return { rows: sampleMessages, label: 'built-in sample messages', isBuiltIn: true, notices };
  }
  const file = await queries.get(messageRows, path);
  const notice = diagnosticNotice(file, label);
  return { rows: file.rows.slice(), label, isBuiltIn: false, notices: notice ? [notice] : [] };
}

export function messagesPathOf(outletPath: FilePath): FilePath {
  return sibling(outletPath, 'outlet', 'messages');
}

export function sibling(path: FilePath, ownKind: string, kind: string): FilePath {
  return fileIn(folderOf(path), `${stemOf(path, ownKind)}.${kind}.json`);
}
