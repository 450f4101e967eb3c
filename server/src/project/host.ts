import type { FilePath, FolderPath } from '../text/paths';
import type { SourceText } from '../text/source-text';
import type { QueryContext } from './queries';

/** All inputs of the queries. The adapters supply it. */
export interface Host {
  readonly disk: Disk;
  readonly kinds: readonly KindDescription[];
  /** Text in an editor, which wins over the disk. */
  readonly documents: ReadonlyMap<FilePath, OpenDocument>;
  /** The editor's root folders. A document that has never been saved belongs to the first. */
  readonly rootFolders: readonly FolderPath[];
  /** The id of each file's active sample. */
  readonly samples: ReadonlyMap<FilePath, string>;
}

export interface OpenDocument {
  readonly text: string;
  /** The user has set its language to ours, whatever its name. */
  readonly isMarkedExpression: boolean;
  /** Edited since it was opened or saved, or never on disk. Otherwise it goes when its file does. */
  readonly hasUnsavedText: boolean;
  /** Its text when it was opened. Absent for a large one. */
  readonly initialText?: string;
}

export interface Disk {
  /** Undefined when the path does not exist or cannot be reached. */
  status(path: string): Promise<DiskStatus | undefined>;
  /** These two reject with a message fit for the user. */
  read(path: string): Promise<Uint8Array>;
  list(folder: string): Promise<FolderEntry[]>;
  /** The file is either replaced whole or left as it was. It rejects like `read`. */
  replaceFile(path: string, chunks: AsyncIterable<string> | Iterable<string>): Promise<void>;
  /** With every link in it resolved. */
  realPath(folder: string): Promise<string>;
}

export interface DiskStatus {
  readonly type: 'file' | 'folder' | 'other';
  readonly size: number;
  /** Differs whenever the content may. */
  readonly stamp: string;
}

export interface FolderEntry {
  readonly name: string;
  /** A link to a folder is no folder here, so that a walk cannot loop. */
  readonly isFolder: boolean;
}

/** How to recognise a kind of file. */
export interface KindDescription {
  /** The word before the extension, and the key under `files` in `rulelens.json`. */
  readonly name: string;
  /** `data` also comes as CSV, TSV, JSON Lines and workbooks, may go by its bare name, and may be large. */
  readonly naming: 'suffix' | 'data' | 'configuration';
  /** No file name gives this kind. Only `rulelens.json` does. */
  readonly isOnlyListed?: boolean;
  /** For `suffix`, in place of `json`. */
  readonly extensions?: readonly string[];
  /** It may be as large as a data file, though it is named like a settings file. */
  readonly isBulk?: boolean;
  /** Asked only outside a `rulelens.json` project: whether the name is a coincidence. */
  isForeign?(file: {
    readonly queries: QueryContext;
    readonly source: SourceText;
  }): Promise<boolean>;
  /** Whether a document whose name shows no kind, in our language, is of this kind. */
  claimsText?(text: string): boolean;
}
