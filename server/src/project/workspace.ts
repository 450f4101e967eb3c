import { dirname } from 'node:path';
import type { FilePath } from '../text/paths';
import { foldPath } from './canonical-path';
import { chosenSample, diskStatus, openDocument, openPaths } from './files';
import type { Disk, KindDescription, OpenDocument } from './host';
import { Graph, Reader, StaleError } from './queries';
import type { ProgressListener } from './scheduler';
import type { Service } from './service';

export interface AskOptions {
  /** How long to wait for data before answering without it, in milliseconds. */
  readonly patience?: number;
  readonly watch?: Watch;
  /** Ends the question with a `CancelledError`. Data that it set loading goes on, for the next. */
  readonly cancellation?: Cancellation;
}

/** Is told once when an answer may have changed. A later one of that path and name takes over. */
export interface Watch {
  /** The file concerned, if any. Closing the file ends the watch. */
  readonly path: FilePath | '';
  readonly name: string;
  readonly onStale: () => void;
}

export interface Cancellation {
  readonly isCancellationRequested: boolean;
  onCancellationRequested(listener: () => void): { dispose(): void };
}

export class CancelledError extends Error {}

const keptUnusedMilliseconds = 5 * 60_000;
const pathsPolledAtOnce = 64;

/** Takes in changes, and answers questions about the files as they now are. */
export class Workspace {
  readonly #documents = new Map<FilePath, OpenDocument>();
  readonly #samples = new Map<FilePath, string>();
  readonly #watchers = new Map<string, Map<string, Reader>>();
  readonly #graph: Graph;

  constructor(
    readonly disk: Disk,
    kinds: readonly KindDescription[],
  ) {
    this.#graph = new Graph({ disk, kinds, documents: this.#documents, samples: this.#samples });
  }

  /** Starts over if a change comes before the question has read all that it needs. */
  async ask<T>(
    question: (reader: Reader) => Promise<T>,
    { patience, watch, cancellation }: AskOptions = {},
  ): Promise<T> {
    for (;;) {
      const onStale = (): void => {
        if (watch && this.#watchers.get(watch.path)?.get(watch.name) === reader) watch.onStale();
      };
      const reader: Reader = new Reader(this.#graph, { onStale }, patience);
      try {
        const answer = await unlessCancelled(() => question(reader), cancellation);
        this.#finish(reader, watch);
        return answer;
      } catch (error) {
        if (error instanceof StaleError || error instanceof CancelledError) {
          reader.release();
          if (error instanceof StaleError) continue;
          throw error;
        }
        // The next edit may well mend what went wrong.
        this.#finish(reader, watch);
        throw error;
      }
    }
  }

  provide<T extends object>(service: Service<T>, value: T): void {
    service.provide(this.#graph.host, value);
  }

  onProgress(listener: ProgressListener): void {
    this.#graph.scheduler.listener = listener;
  }

  setDocument(path: FilePath, document: OpenDocument): void {
    const isNew = !this.#documents.has(path);
    this.#documents.set(path, document);
    this.#graph.invalidate(openDocument, path);
    if (isNew) this.#graph.invalidate(openPaths, '');
  }

  unwatch({ path, name }: Pick<Watch, 'path' | 'name'>): void {
    const byName = this.#watchers.get(path);
    byName?.get(name)?.release();
    byName?.delete(name);
    if (byName?.size === 0) this.#watchers.delete(path);
  }

  closeDocument(path: FilePath): void {
    // Closing an unsaved file changes it, and a panel may still be showing it.
    for (const reader of this.#watchers.get(path)?.values() ?? []) reader.invalidate();
    this.#watchers.delete(path);
    this.#documents.delete(path);
    this.#graph.invalidate(openDocument, path);
    this.#graph.invalidate(openPaths, '');
  }

  chooseSample(path: FilePath, id: string): void {
    this.#samples.set(path, id);
    this.#graph.invalidate(chosenSample, path);
  }

  /** A path may be a whole folder that came, went or moved, and may be spelt in another case. */
  diskChanged(paths: readonly string[]): void {
    const changed = new Set(paths.map(foldPath));
    const folders = new Set([...changed].flatMap((path) => foldersAbove(path)));
    for (const known of [...diskStatus.entriesIn(this.#graph).keys()]) {
      const folded = foldPath(known);
      const isInChanged = [folded, ...foldersAbove(folded)].some((path) => changed.has(path));
      if (isInChanged || folders.has(folded)) this.#graph.invalidate(diskStatus, known);
    }
  }

  /** Looks for changes that no editor has reported. Watchers miss links and excluded folders. */
  async pollDisk(): Promise<void> {
    const known = [...diskStatus.entriesIn(this.#graph)].filter(([, { done }]) => done);
    for (let start = 0; start < known.length; start += pathsPolledAtOnce) {
      await Promise.all(
        known.slice(start, start + pathsPolledAtOnce).map(async ([path, { done }]) => {
          const status = await this.disk.status(path);
          if (status?.stamp !== done?.value?.stamp) this.#graph.invalidate(diskStatus, path);
        }),
      );
    }
  }

  /** Frees what nothing has needed for a while, such as the data of a project that was closed. */
  forgetUnused(): void {
    const time = Date.now() - keptUnusedMilliseconds;
    // Forgetting one may leave what it read unused in turn.
    for (let before = Infinity; this.#graph.entries.size < before;) {
      before = this.#graph.entries.size;
      for (const entry of [...this.#graph.entries]) entry.forgetIfUnusedSince(time);
    }
  }

  #finish(reader: Reader, watch: Watch | undefined): void {
    reader.finish();
    if (!watch) {
      reader.release();
      return;
    }
    const byName = this.#watchers.get(watch.path) ?? new Map<string, Reader>();
    byName.get(watch.name)?.release();
    this.#watchers.set(watch.path, byName.set(watch.name, reader));
    if (reader.isStale) watch.onStale();
  }
}

function unlessCancelled<T>(
  work: () => Promise<T>,
  cancellation: Cancellation | undefined,
): Promise<T> {
  if (!cancellation) return work();
  if (cancellation.isCancellationRequested) return Promise.reject(new CancelledError());
  return new Promise((resolve, reject) => {
    const listening = cancellation.onCancellationRequested(() => reject(new CancelledError()));
    void work()
      .then(resolve, reject)
      .then(() => listening.dispose());
  });
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}
