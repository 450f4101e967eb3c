// The preview of a definition and of its records files: what is stored, and what is rejected.
import { basename, relative, sep } from 'node:path';
import type {
  Action,
  Block,
  Graph,
  Notice,
  PreviewOptions,
  Table,
} from '../../../../protocol/preview';
import { projectOf } from '../../project/root';
import type { Origin, Row } from '../../store/table';
import { writeBrief } from '../../text/json/write';
import type { Problem } from '../../text/problem';
import { beyondRows } from '../../text/rows/rows';
import { textRules } from '../../text/rules';
import type { JsonObject } from '../../text/value';
import { countOf, formatCount } from '../../text/wording';
import type { File, PreviewFlag, PreviewResult } from '../kind';
import { placeOfRow } from '../place';
import { browse, valuesAsText } from '../preview/browse';
import { problemNotices } from '../preview/notices';
import { firstError, obstacleAt } from '../preview/obstacle';
import { filesLabel, type FilledTable } from './filling';

export interface StoredView {
  /** Of the definition. */
  readonly path: string;
  readonly name: string;
  readonly filled: FilledTable;
  readonly columns: readonly { readonly title: string; readonly column: string }[];
  readonly graph: readonly Graph[];
  readonly actions?: readonly Action[];
  /** Describes the records file that is being previewed, if it is one. */
  readonly upload?: string;
  objectOf(row: Row): JsonObject;
}

interface Rejection extends Origin {
  readonly index: number;
  readonly errors: readonly string[];
}

export const abortFlag: PreviewFlag = {
  name: 'abort-on-invalid-row',
  description: 'stop each records file at its first rejected row',
};

const mostRejectionsListed = 10;

export function describeStored({ table, files }: FilledTable): string {
  const rejected = files.reduce((sum, file) => sum + file.rejected.length, 0);
  return `${countOf(table.size, 'record')} stored${rejected > 0 ? `, ${formatCount(rejected)} rejected` : ''}`;
}

export function isAborting({ flags }: PreviewOptions): boolean {
  return !!flags?.[abortFlag.name];
}

export async function previewStored(
  file: File,
  view: StoredView,
  problems: readonly Problem[],
  options: PreviewOptions,
): Promise<PreviewResult> {
  const { path, filled, upload } = view;
  const rejections = filled.files.flatMap((loaded) =>
    loaded.rejected.map((row) => ({ ...row, source: loaded.file.source })),
  );
  const data =
    filled.files.length > 0
      ? `Data: ${filesLabel(filled.files)}`
      : `No records yet. Add ${basename(path).replace(/(?:\.definition)?\.json$/, '')}.records.json.`;
  const notices = [...(await problemNotices(file, problems)), ...fileFaults(filled)];
  const abort = {
    flag: abortFlag.name,
    label: 'Stop each file at its first rejected row',
    value: isAborting(options),
  };
  const blocks: Block[] = [
    {
      type: 'summary',
      headline: `${view.name}: ${describeStored(filled)}`,
      startsWithName: true,
      detail:
        upload === undefined || isAborting(options) ? data : `${data}. This file has ${upload}.`,
      actions: view.actions,
    },
    ...notices,
    ...view.graph,
    ...rejectionSteps(rejections),
    ...(rejections.length > 0 ? [{ type: 'controls', controls: [abort] } as const] : []),
    await recordsList(file, view, rejections, options),
  ];
  const project = await projectOf(file.reader, path);
  const toJson = (): JsonObject => ({
    total: filled.table.size,
    records: filled.table
      .rows()
      .slice(0, options.pageSize ?? Infinity)
      .map((row) => view.objectOf(row)),
    rejected: rejections.map(({ source: from, index, errors }) => ({
      file: relative(project, from.path).replaceAll(sep, '/'),
      index,
      errors: [...errors],
    })),
    notices: notices.map(({ text }) => text),
  });
  return { preview: { title: basename(file.source.path), blocks }, toJson };
}

/** An error that is no one row's, such as a quote that never closes, and rows left unread. */
function fileFaults({ files }: FilledTable): Notice[] {
  return files.flatMap(({ file, unread }): Notice[] => {
    const { source, problems } = file;
    const name = basename(source.path);
    if (unread > 0) {
      return [
        {
          type: 'notice',
          tone: 'warning',
          text: `${name} stopped with ${countOf(unread, 'row')} unread.`,
        },
      ];
    }
    const error = firstError(beyondRows(file));
    const fault = error ?? problems.find(({ rule }) => rule === textRules.encoding);
    if (!fault) return [];
    const { obstacle } = obstacleAt(source, { ...fault, message: `${name}: ${fault.message}` });
    return [{ ...obstacle, tone: error ? 'bad' : 'warning' }];
  });
}

function rejectionSteps(rejections: readonly Rejection[]): Block[] {
  if (rejections.length === 0) return [];
  const steps = rejections.slice(0, mostRejectionsListed).map((rejection) => ({
    mark: '✗',
    tone: 'bad' as const,
    text: `${whereIs(rejection)}: ${rejection.errors.join(' ')}`,
    place: placeOfRow(rejection),
  }));
  return [
    {
      type: 'steps',
      title: rejections.length > steps.length ? `Rejected (the first ${steps.length})` : 'Rejected',
      steps,
    },
  ];
}

async function recordsList(
  { reader }: File,
  { filled: { table }, columns }: StoredView,
  rejections: readonly Rejection[],
  options: PreviewOptions,
): Promise<Table> {
  const { items, browsing, emptyText } = await browse<Row | Rejection>(
    {
      noun: 'record',
      tabs: [
        { id: 'stored', label: 'Stored', items: table.rows() },
        { id: 'rejected', label: 'Rejected', items: rejections },
      ],
      textOf: (item) =>
        'values' in item
          ? valuesAsText(table.objectOf(item))
          : `${whereIs(item)} ${item.errors.join(' ')}`,
    },
    options,
    reader,
  );
  const { idColumn } = table.schema;
  const shown = [
    { title: idColumn, column: idColumn },
    ...columns.filter(({ column }) => column !== idColumn),
  ];
  const cellsOf = (row: Row): Table['rows'][number]['cells'] =>
    shown.map(({ column }) => {
      const value = table.valueIn(row, column);
      const isAssigned = column === idColumn && row.isIdAssigned;
      return {
        text: writeBrief(value, 60),
        tone: value === null || isAssigned ? 'muted' : undefined,
      };
    });
  const hasAssignedIds = items.some((item) => 'values' in item && item.isIdAssigned);
  return {
    type: 'table',
    title: 'Records',
    columns:
      browsing.tab === 'stored'
        ? shown.map(({ title }) => ({ title, style: 'code' }))
        : [{ title: 'Row' }, { title: 'Why', style: 'reason' }],
    rows: items.map((item) => ({
      cells:
        'values' in item
          ? cellsOf(item)
          : [{ text: whereIs(item) }, { text: item.errors.join(' ') }],
      place: placeOfRow(item),
    })),
    emptyText,
    footnote: hasAssignedIds
      ? 'A record without an "id" gets a local one, shown dimmed.'
      : undefined,
    browsing,
  };
}

function whereIs({ source, index }: Rejection): string {
  return `${basename(source.path)}, row ${index + 1}`;
}
