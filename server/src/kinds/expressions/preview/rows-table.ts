// The searchable, paged table of rows.
import type { Cell, Column, Table, Tone } from '../../../../../protocol/preview';
import type { Outcome } from '../../../expression/evaluate/failure';
import { formatCount, quoted } from '../../../text/wording';
import { searchRows } from '../live/search';
import { traceSample, verdictOf, type Traced, type Verdict } from '../model/active-sample';
import type { Samples } from '../model/samples';
import type { Scene } from './preview';

export interface Tab {
  readonly id: string;
  readonly label: string;
  readonly rows: Samples;
  readonly indexes: readonly number[];
}

export interface RowsLayout {
  /** Those with no rows are left out, unless the reader is on them. */
  readonly tabs: readonly Tab[];
  readonly columns: readonly Column[];
  cellsOf(row: Traced): Cell[];
}

export const signs: Record<Verdict, { text: string; tone: Tone }> = {
  matches: { text: '✓', tone: 'good' },
  ok: { text: '✓', tone: 'good' },
  excluded: { text: '✗', tone: 'muted' },
  failed: { text: '!', tone: 'bad' },
};

const defaultPageSize = 20;

export async function rowsTable(scene: Scene, layout: RowsLayout): Promise<Table> {
  const { file, run, active, options } = scene;
  const { noun } = run.inputs;
  const all = tabWhere(scene, 'all', 'All', () => true);
  const failed = tabWhere(scene, 'failed', 'Failed', ({ failure }) => !!failure);
  const tabs = [
    all,
    ...[...layout.tabs, failed].filter(
      ({ id, indexes }) => indexes.length > 0 || id === options.tab,
    ),
  ];
  const tab = tabs.find(({ id }) => id === options.tab) ?? all;

  const found = await searchRows(tab.rows, tab.indexes, options.search ?? '', file.reader);
  const pageSize = options.pageSize ?? defaultPageSize;
  const pageCount = pageSize === 0 ? 1 : Math.max(1, Math.ceil(found.length / pageSize));
  const page = Math.min(Math.max(options.page ?? 0, 0), pageCount - 1);
  const start = page * pageSize;
  const shown = found.slice(start, start + pageSize).flatMap((index) => tab.rows.at(index) ?? []);
  const range =
    shown.length > 0 ? `${formatCount(start + 1)}–${formatCount(start + shown.length)}` : '0';
  return {
    type: 'table',
    title: `${capitalized(noun)}s`,
    columns: [{ title: capitalized(noun) }, ...layout.columns],
    rows: shown.map((sample) => {
      const traced = traceSample(run, sample);
      return {
        cells: [{ text: sample.label }, ...layout.cellsOf(traced)],
        sign: signs[verdictOf(traced.trace.outcome, run.flavor)],
        place: sample.place,
        sample: sample.id,
        isActive: sample.id === active?.sample.id,
      };
    }),
    emptyText: options.search
      ? `No ${noun} here has ${quoted(options.search)}.`
      : `There are no ${noun}s here.`,
    browsing: {
      tabs: tabs.map(({ id, label, indexes }) => ({ id, label, count: indexes.length })),
      tab: tab.id,
      page,
      pageCount,
      position: `${range} of ${formatCount(found.length)}`,
    },
  };
}

export function tabWhere(
  { run }: Scene,
  id: string,
  label: string,
  holds: (outcome: Outcome) => boolean,
): Tab {
  const indexes: number[] = [];
  for (const [index, outcome] of run.outcomes.entries()) if (holds(outcome)) indexes.push(index);
  return { id, label, rows: run.inputs.rows, indexes };
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
