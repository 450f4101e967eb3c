import { dataText, settingsText } from '../project/files';
import { kindNameOf } from '../project/naming';
import type { Reader } from '../project/queries';
import { isConfigured, projectOf } from '../project/root';
import type { Problem } from '../text/problem';
import type { File, FileKind } from './kind';
import { fileKinds } from './table';

export interface KnownFile extends File {
  readonly kind: FileKind;
  /** Why its text could not be read. */
  readonly fault?: Problem;
}

export async function kindOf(reader: Reader, path: string): Promise<FileKind | undefined> {
  const name = await reader.get(kindNameOf, path);
  return fileKinds.find((kind) => kind.name === name);
}

/** Nothing for a file that is not ours. */
export async function openFile(reader: Reader, path: string): Promise<KnownFile | undefined> {
  const kind = await kindOf(reader, path);
  if (!kind) return undefined;
  const file = {
    reader,
    ...(await reader.get(kind.naming === 'data' || kind.isBulk ? dataText : settingsText, path)),
  };
  const isLoose = !(await isConfigured(reader, await projectOf(reader, path)));
  if (isLoose && (await kind.isForeign?.(file))) return undefined;
  return { ...file, kind: { ...kind, ...(await kind.dialect?.(file)) } };
}
