import { dirname } from 'node:path';
import { chosenSample, diskStatus, openDocument } from './files';
import type { Disk, KindDescription, OpenDocument } from './host';
import { Graph, Reader, StaleError } from './queries';

export interface AskOptions {
  /** How long to wait for data before answering without it, in milliseconds. */
  readonly patience?: number;
  readonly watch?: Watch;
}

/** Is told once when an answer may have changed. A later one with that key takes over. */
export interface Watch {
  readonly key: string;
  readonly onStale: () => void;
}

/** Takes in changes, and answers questions about the files as they now are. */
export class Workspace {
  readonly #documents = new Map<string, OpenDocument>();
  readonly #samples = new Map<string, string>();
  readonly #watchers = new Map<string, Reader>();
  readonly #graph: Graph;

  constructor(
    private readonly disk: Disk,
    kinds: readonly KindDescription[],
  ) {
    this.#graph = new Graph({ disk, kinds, documents: this.#documents, samples: this.#samples });
  }

  /** Starts over whenever a change overtakes the work. */
  async ask<T>(
    question: (reader: Reader) => Promise<T>,
    { patience, watch }: AskOptions = {},
  ): Promise<T> {
    for (;;) {
      await this.#graph.settled();
      const reader: Reader = new Reader(
        this.#graph,
        () => {
          if (watch && this.#watchers.get(watch.key) === reader) watch.onStale();
        },
        patience,
      );
      try {
        const answer = await question(reader);
        if (watch) this.#keepWatching(watch, reader);
        else reader.release();
        return answer;
      } catch (error) {
        reader.release();
        if (!(error instanceof StaleError)) throw error;
      }
    }
  }

  setDocument(path: string, document: OpenDocument): void {
    this.#documents.set(path, document);
    this.#graph.invalidate(openDocument, path);
  }

  closeDocument(path: string): void {
    this.#documents.delete(path);
    this.#graph.invalidate(openDocument, path);
  }

  chooseSample(path: string, id: string): void {
    this.#samples.set(path, id);
    this.#graph.invalidate(chosenSample, path);
  }

  /** A path may be a whole folder that came, went or moved. */
  diskChanged(paths: readonly string[]): void {
    const changed = new Set(paths);
    const folders = new Set(paths.flatMap((path) => foldersAbove(path)));
    for (const known of [...diskStatus.entriesIn(this.#graph).keys()]) {
      const isAffected =
        changed.has(known) ||
        folders.has(known) ||
        foldersAbove(known).some((folder) => changed.has(folder));
      if (isAffected) this.#graph.invalidate(diskStatus, known);
    }
  }

  /** Looks for changes to the paths that were read and that no editor reports on. */
  async pollDisk(isWatched: (path: string) => boolean): Promise<void> {
    for (const [path, { done }] of [...diskStatus.entriesIn(this.#graph)]) {
      if (!done || isWatched(path)) continue;
      if ((await this.disk.status(path))?.stamp !== done.value?.stamp)
        this.#graph.invalidate(diskStatus, path);
    }
  }

  #keepWatching({ key, onStale }: Watch, reader: Reader): void {
    this.#watchers.get(key)?.release();
    this.#watchers.set(key, reader);
    if (reader.isStale) onStale();
  }
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}
