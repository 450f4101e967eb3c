import type { Values } from '../../../../../protocol/preview';
import { writeBounded } from '../../../text/json/write';
import { explanationOf, type Traced } from '../model/active-sample';
import { resultProblems } from '../model/produces';
import type { Layout, Scene } from './preview';
import { rowsTable } from './rows-table';

const longestPane = 100_000;

export async function layOutTransform(scene: Scene): Promise<Layout> {
  const { run, active } = scene;
  const results = await scene.file.reader.get(resultProblems, run.source.path);
  const table = await rowsTable(scene, {
    tabs: [],
    columns: [{ title: 'Result', style: 'code' }],
    cellsOf: (row) => [
      {
        text: explanationOf(row),
        ...(row.trace.outcome.failure && { mark: 'failed', tone: 'bad' }),
      },
    ],
  });
  return {
    bar: [
      { label: 'transformed', count: run.counts.ok, tone: 'good' },
      { label: 'failed', count: run.counts.failed, tone: 'bad' },
    ],
    sample: active && inputAndOutput(active),
    tables: [table],
    json: results ? { rejected: results.rejectedCount } : {},
  };
}

function inputAndOutput({ sample, trace: { outcome } }: Traced): Values {
  const output = outcome.failure
    ? { title: 'Failed', text: outcome.failure.message, tone: 'bad' as const }
    : { title: 'Output', text: writeBounded(outcome.value, longestPane) };
  const input = { title: 'Input', text: writeBounded(sample.context, longestPane) };
  return { type: 'values', title: `Sample: ${sample.label}`, panes: [input, output] };
}
