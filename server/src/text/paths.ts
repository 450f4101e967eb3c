// Paths by what they name, so that a query cannot be given a folder for a file, or a file for a project.
import { dirname, join, sep } from 'node:path';

declare const brand: unique symbol;
type Branded<Name extends string> = { readonly [brand]: Record<Name, true> };

/** Canonical and absolute, or the URI of a document that has never been saved. */
export type FilePath = string & Branded<'file'>;
export type FolderPath = string & Branded<'folder'>;
/** The top folder of a project. It is empty for an unsaved document in an editor with no folder. */
export type ProjectPath = string & Branded<'folder' | 'project'>;
/** A definition's file. It is also the name of its table. */
export type DefinitionPath = string & Branded<'file' | 'definition'>;

/**
 * One use of a data file. A file can have several entries under `sources`: its path stands for the
 * first, or for the file itself, and each later one has an id of its own.
 */
export type SourceId = FilePath | (string & Branded<'entry'>);

// A brand exists only for the compiler, so these casts are the only way to get one.
export const asFile = (path: string): FilePath => path as FilePath;
export const asFolder = (path: string): FolderPath => path as FolderPath;
export const asProject = (path: string): ProjectPath => path as ProjectPath;
export const asDefinition = (path: string): DefinitionPath => path as DefinitionPath;

/** No path has this character. */
const entrySeparator = '\0';

/** `index` counts the file's entries from 0. */
export function sourceId(path: FilePath, index: number): SourceId {
  return asFile(index === 0 ? path : `${path}${entrySeparator}${index}`);
}

export function splitSourceId(id: SourceId): { path: FilePath; index: number } {
  const [path = '', index = 0] = id.split(entrySeparator);
  return { path: asFile(path), index: Number(index) };
}

export function pathOfSource(id: SourceId): FilePath {
  return splitSourceId(id).path;
}

export function fileIn(folder: FolderPath, name: string): FilePath {
  return asFile(join(folder, name));
}

export function folderOf(path: FilePath | FolderPath): FolderPath {
  return asFolder(dirname(path));
}

export function isWithin(folder: string, path: string): boolean {
  return (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
