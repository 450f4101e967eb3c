// The query cache against no cache at all, on a random spreadsheet whose cells are documents.
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { openDocument } from '../../server/src/project/files';
import { Query, type QueryContext } from '../../server/src/project/queries';
import { CancelledError, Workspace } from '../../server/src/project/workspace';
import { asFile } from '../../server/src/text/paths';
import { MemoryDisk } from '../support/memory-disk';

const inputCount = 3;

/** Reads one earlier cell, and by its parity one of two others, so dependencies change. */
interface Formula {
  reads: number[];
  hasCutoff: boolean;
  /** Turns of the event loop between its two reads, in which an edit can arrive. */
  delay: number;
}

function spreadsheet(formulas: Formula[]) {
  const inputs = Array<number>(inputCount).fill(0);
  const workspace = new Workspace(new MemoryDisk(), []);
  const runs: number[] = [];
  const sourcesOf = (cell: number) => formulas[cell - inputCount].reads.map((n) => n % cell);

  const cells: Query<'', number>[] = [];
  const read = async (queries: QueryContext, cell: number) =>
    cell < inputCount
      ? Number((await queries.get(openDocument, asFile(`/${cell}`)))?.text ?? 0)
      : queries.get(cells[cell], '');
  for (const [index, { hasCutoff, delay }] of formulas.entries()) {
    const cell = inputCount + index;
    const [first, ...branches] = sourcesOf(cell);
    const compute = async (queries: QueryContext) => {
      runs.push(cell);
      const a = await read(queries, first);
      for (let turn = 0; turn < delay; turn++) await setImmediate();
      return (a + (await read(queries, branches[a % 2]))) % 3;
    };
    cells[cell] = new Query(compute, hasCutoff ? Object.is : undefined);
  }

  const expected = (cell: number): number => {
    if (cell < inputCount) return inputs[cell];
    const [first, ...branches] = sourcesOf(cell);
    return (expected(first) + expected(branches[expected(first) % 2])) % 3;
  };
  const set = (cell: number, value: number) => {
    inputs[cell] = value;
    const document = { text: String(value), isMarkedExpression: false, hasUnsavedText: true };
    workspace.setDocument(asFile(`/${cell}`), document);
  };
  const ask = (cell: number, options?: Parameters<Workspace['ask']>[1]) =>
    workspace.ask((queries) => read(queries, cell), options);
  return { workspace, runs, expected, set, ask, size: inputCount + formulas.length };
}

const formulas = fc.array(
  fc.record({
    reads: fc.array(fc.nat(50), { minLength: 3, maxLength: 3 }),
    hasCutoff: fc.boolean(),
    delay: fc.nat(2),
  }),
  { minLength: 2, maxLength: 8 },
);
const steps = fc.array(
  fc.record({
    action: fc.constantFrom('set', 'set', 'ask', 'start', 'start', 'wait'),
    cell: fc.nat(50),
    value: fc.nat(3),
  }),
  { maxLength: 30, size: 'max' },
);

async function settle() {
  for (let turn = 0; turn < 60; turn++) await setImmediate();
}

test('an answer is current when it is given, or its watcher is told', async () => {
  const property = fc.asyncProperty(formulas, steps, async (formulas, steps) => {
    const { expected, set, ask, size } = spreadsheet(formulas);
    const watched: Promise<{ cell: number; value: number; state: { isStale: boolean } }>[] = [];
    for (const [index, { action, cell: n, value }] of steps.entries()) {
      const cell = size - 1 - (n % formulas.length);
      if (action === 'set') set(n % inputCount, value);
      else if (action === 'wait') await setImmediate();
      else if (action === 'ask') expect(await ask(cell)).toBe(expected(cell));
      else {
        const state = { isStale: false };
        const watch = { path: '', name: String(index), onStale: () => (state.isStale = true) };
        watched.push(ask(cell, { watch }).then((value) => ({ cell, value, state })));
      }
    }
    const answers = await Promise.all(watched);
    await settle();
    for (const { cell, value, state } of answers) {
      if (!state.isStale) expect(value).toBe(expected(cell));
    }
    for (let cell = 0; cell < size; cell++) expect(await ask(cell)).toBe(expected(cell));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('asking again computes nothing, and after an edit nothing twice', async () => {
  const property = fc.asyncProperty(formulas, steps, async (formulas, steps) => {
    const { runs, set, ask, size } = spreadsheet(
      formulas.map((each) => ({ ...each, hasCutoff: false })),
    );
    for (const { cell, value } of steps) {
      runs.length = 0;
      set(cell % inputCount, value);
      await Promise.all([ask(size - 1), ask(size - 1), ask(size - 2)]);
      await ask(size - 1);
      expect(runs).toEqual([...new Set(runs)]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

// Cell 3 is twice input 0, modulo 3. Cell 4 reads only cell 3.
const chain = (hasCutoff: boolean) =>
  spreadsheet([
    { reads: [0, 0, 0], hasCutoff, delay: 2 },
    { reads: [3, 3, 3], hasCutoff: false, delay: 0 },
  ]);

test.each([
  ['another input', true, [1, 2], [], 0],
  ['an input, to the same effect', true, [0, 3], [3], 0],
  ['an input, to the same effect, with no way to tell', false, [0, 3], [3, 4], 1],
  ['an input', true, [0, 1], [3, 4], 1],
])('changing %s', async (_, hasCutoff, [cell, value], recomputed, staleCount) => {
  const { runs, set, ask } = chain(hasCutoff);
  const onStale = vi.fn();
  await ask(4, { watch: { path: '', name: 'lens', onStale } });
  runs.length = 0;
  set(cell, value);
  await ask(4);
  expect(runs.sort()).toEqual(recomputed);
  expect(onStale).toHaveBeenCalledTimes(staleCount);
});

test('a cancelled question leaves its work for the next one', async () => {
  const { runs, ask } = chain(false);
  const cancellation = {
    isCancellationRequested: false,
    onCancellationRequested(cancel: () => void) {
      void setImmediate().then(cancel);
      return { dispose() {} };
    },
  };
  await expect(ask(4, { cancellation })).rejects.toThrow(CancelledError);
  await ask(4);
  expect(runs).toEqual([4, 3]);
});

test('results are forgotten after five unused minutes, unless they are watched', async () => {
  const { workspace, runs, ask } = chain(false);
  const now = vi.spyOn(Date, 'now');
  const recomputedAfter = async (minutes: number) => {
    runs.length = 0;
    now.mockReturnValue(Date.now() + minutes * 60_000);
    workspace.forgetUnused();
    await ask(4);
    return runs;
  };
  try {
    await ask(4);
    expect(await recomputedAfter(4)).toEqual([]);
    expect(await recomputedAfter(6)).toEqual([4, 3]);
    await ask(3, { watch: { path: '', name: 'lens', onStale() {} } });
    expect(await recomputedAfter(6)).toEqual([4]);
  } finally {
    now.mockRestore();
  }
});
