// Cached computations that know what they read, so that a change redoes those and no others.
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Pace, Progress } from '../text/pace';
import type { Host } from './host';
import { requireFreeMemory } from './memory';
import { Scheduler } from './scheduler';

/** The key of a query that has only one value. */
export type NoKey = '';

/** A pure function of the host and a key. The key's type says what it is for: a file, a project. */
export class Query<Key extends string, T> {
  readonly #entries = new WeakMap<Graph, Map<Key, Entry<Key, T>>>();

  constructor(
    readonly compute: (reader: Reader, key: Key) => Promise<T> | T,
    /** When a new value is the same as the old, what read the old one stays valid. */
    readonly isSame?: (a: T, b: T) => boolean,
  ) {}

  entriesIn(graph: Graph): Map<Key, Entry<Key, T>> {
    const entries = this.#entries.get(graph) ?? new Map<Key, Entry<Key, T>>();
    this.#entries.set(graph, entries);
    return entries;
  }
}

/** Thrown into a computation whose inputs have changed under it. */
export class StaleError extends Error {}

/** Work that has paused this often is large enough to be the cause of a full heap. */
const pausesOfLargeWork = 20;

export class Graph {
  readonly entries = new Set<{ forgetIfUnusedSince(time: number): void }>();
  readonly scheduler = new Scheduler();

  constructor(readonly host: Host) {}

  entry<Key extends string, T>(query: Query<Key, T>, key: NoInfer<Key>): Entry<Key, T> {
    const entries = query.entriesIn(this);
    const entry = entries.get(key) ?? new Entry(this, query, key);
    entries.set(key, entry);
    entry.lastUsed = Date.now();
    return entry;
  }

  invalidate<Key extends string, T>(query: Query<Key, T>, key: NoInfer<Key>): void {
    query.entriesIn(this).get(key)?.invalidate();
  }
}

/** One computation's view of the host. It records what the computation reads. */
export class Reader implements Pace {
  /** Some data had not loaded, and the computation went on without it. */
  isPartial = false;
  #isStale = false;
  #pauses = 0;
  readonly #dependencies = new Set<Dependency>();
  #deadline: Promise<undefined> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly owner: Owner,
    /** How long `ifReady` waits in all, in milliseconds. */
    private readonly patience = Infinity,
  ) {}

  get host(): Host {
    return this.graph.host;
  }

  get isStale(): boolean {
    return this.#isStale;
  }

  async get<Key extends string, T>(query: Query<Key, T>, key: NoInfer<Key>): Promise<T> {
    this.#stopIfStale();
    let entry = this.graph.entry(query, key);
    while (entry.doubts.size > 0) {
      await Promise.all(entry.doubts);
      this.#stopIfStale();
      entry = this.graph.entry(query, key);
    }
    this.dependOn(entry);
    return entry.result;
  }

  /** Gives up on slow work, and goes stale when that work is done so as to be asked again. */
  async ifReady<Key extends string, T>(
    query: Query<Key, T>,
    key: NoInfer<Key>,
  ): Promise<T | undefined> {
    const result = this.get(query, key);
    if (this.patience === Infinity) return result;
    this.#deadline ??= setTimeout(this.patience, undefined, { ref: false });
    // A value that is already there must win over a deadline that has already passed.
    const isSlow = this.graph.entry(query, key).hasRunLongerThan(this.patience);
    const timedOut = isSlow
      ? setImmediate(undefined)
      : this.#deadline.then(() => setImmediate(undefined));
    const ready = await Promise.race([result.then((value) => ({ value })), timedOut]);
    if (ready) return ready.value;
    this.isPartial = true;
    const askAgain = (): void => this.invalidate();
    result.then(askAgain, askAgain);
    return undefined;
  }

  isDue(): boolean {
    return this.graph.scheduler.isDue();
  }

  async pause(progress?: Progress): Promise<void> {
    this.#stopIfStale();
    await this.graph.scheduler.pause(this, progress);
    this.#stopIfStale();
    if (++this.#pauses > pausesOfLargeWork) await requireFreeMemory(progress);
  }

  /** Its work has ended, one way or another. */
  finish(): void {
    this.graph.scheduler.finish(this);
  }

  dependOn(dependency: Dependency): void {
    if (this.#isStale) return;
    this.#dependencies.add(dependency);
    dependency.readers.add(this);
  }

  replaceDependency(old: Dependency, current: Dependency): void {
    this.#dependencies.delete(old);
    this.dependOn(current);
  }

  invalidate(): void {
    if (this.#isStale) return;
    this.release();
    this.owner.onStale();
  }

  doubt(recheck: Promise<void>): void {
    this.owner.onDoubt?.(recheck);
  }

  /** Stops following changes. */
  release(): void {
    this.#isStale = true;
    this.finish();
    for (const dependency of this.#dependencies) dependency.readers.delete(this);
    this.#dependencies.clear();
  }

  #stopIfStale(): void {
    if (this.#isStale) throw new StaleError();
  }
}

interface Owner {
  onStale(): void;
  /** Something that was read is being recomputed, and may turn out the same. */
  onDoubt?(recheck: Promise<void>): void;
}

interface Dependency {
  readonly readers: Set<Reader>;
}

class Entry<Key extends string, T> implements Dependency {
  readonly readers = new Set<Reader>();
  readonly result: Promise<T>;
  /** Until these settle, it is not known whether the result still holds. */
  readonly doubts = new Set<Promise<void>>();
  done: { readonly value: T } | undefined;
  lastUsed = 0;
  readonly #startTime = performance.now();
  readonly #reader: Reader;

  constructor(
    private readonly graph: Graph,
    private readonly query: Query<Key, T>,
    private readonly key: Key,
  ) {
    const reader = new Reader(graph, {
      onStale: () => this.#drop(),
      onDoubt: (recheck) => this.#doubt(recheck),
    });
    graph.entries.add(this);
    this.#reader = reader;
    this.result = new Promise((resolve) => resolve(query.compute(reader, key)));
    // Whoever awaits the result gets its error; nobody may be left to.
    void this.result
      .then((value) => (this.done = { value }))
      .catch(() => undefined)
      .then(() => reader.finish());
  }

  invalidate(): void {
    this.#reader.invalidate();
  }

  hasRunLongerThan(milliseconds: number): boolean {
    return !this.done && performance.now() - this.#startTime > milliseconds;
  }

  forgetIfUnusedSince(time: number): void {
    if (this.done && this.readers.size === 0 && this.lastUsed < time) this.invalidate();
  }

  #doubt(recheck: Promise<void>): void {
    if (this.doubts.has(recheck)) return;
    this.doubts.add(recheck);
    void recheck.then(() => this.doubts.delete(recheck));
    for (const reader of this.readers) reader.doubt(recheck);
  }

  #drop(): void {
    this.graph.entries.delete(this);
    this.query.entriesIn(this.graph).delete(this.key);
    if (this.done && this.query.isSame && this.readers.size > 0) {
      this.#doubt(this.#recheck(this.done.value));
    } else {
      this.#invalidateReaders();
    }
  }

  async #recheck(old: T): Promise<void> {
    // Let the change that is under way reach everything first.
    await Promise.resolve();
    const current = this.graph.entry(this.query, this.key);
    const isSame = await current.result.then(
      (value) => this.query.isSame?.(old, value),
      () => false,
    );
    if (!isSame || current.#reader.isStale) {
      this.#invalidateReaders();
      return;
    }
    for (const reader of this.readers) {
      reader.replaceDependency(this, current);
      for (const recheck of current.doubts) reader.doubt(recheck);
    }
  }

  #invalidateReaders(): void {
    for (const reader of [...this.readers]) reader.invalidate();
  }
}
