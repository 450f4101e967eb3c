import { fileExists, openDocument, textQueryOf } from '../../project/files';
import { isForeign, kindNameOf } from '../../project/naming';
import type { Reader } from '../../project/queries';
import { Service } from '../../project/service';
import type { FilePath } from '../../text/paths';
import type { Problem } from '../../text/problem';
import type { File, FileKind } from './file-kind';

export const fileKinds = new Service<readonly FileKind[]>();

export interface KnownFile extends File {
  readonly kind: FileKind;
  /** Why its text could not be read. */
  readonly fault?: Problem;
}

export async function kindOf(reader: Reader, path: FilePath): Promise<FileKind | undefined> {
  const name = await reader.get(kindNameOf, path);
  return fileKinds.in(reader).find((kind) => kind.name === name);
}

/** Nothing for a file that is not ours. */
export async function openFile(reader: Reader, path: FilePath): Promise<KnownFile | undefined> {
  const kind = await kindOf(reader, path);
  if (!kind || (await isDeleted(reader, path)) || (await reader.get(isForeign, path))) {
    return undefined;
  }
  const file = { reader, ...(await reader.get(textQueryOf(kind), path)) };
  return { ...file, kind: { ...kind, ...(await kind.loadFeatures?.(file)) } };
}

/** An editor can keep a document open, even out of sight, after its file is gone. */
async function isDeleted(reader: Reader, path: FilePath): Promise<boolean> {
  return !!(await reader.get(openDocument, path)) && !(await reader.get(fileExists, path));
}
