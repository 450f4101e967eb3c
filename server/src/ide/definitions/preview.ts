// The preview of a definition and of its records files: what is stored, and what is rejected.
import { basename, relative, sep } from 'node:path';
import type { Block, Notice, PreviewOptions, Table } from '../../../../protocol/preview';
import { beyondRows } from '../../data/rows/rows';
import { projectOf } from '../../project/root';
import type { Origin, Row } from '../../store/table';
import { writeBrief } from '../../text/json/write';
import type { DefinitionPath } from '../../text/paths';
import type { Problem } from '../../text/problem';
import { textRules } from '../../text/rules';
import type { JsonObject } from '../../text/value';
import { countOf, formatCount } from '../../text/wording';
import type { File, PreviewResult } from '../api/file-kind';
import { placeOfRow } from '../api/place';
import { browse, valuesAsText } from '../preview/browse';
import { curlAction } from '../preview/curl';
import { abortFlag } from '../preview/flags';
import { firstError, noPreview, obstacleAt } from '../preview/no-result';
import { problemNotices } from '../preview/notices';
import { filesLabel, type FilledTable } from '../tables/loaded-table';
import type { Dialect } from './dialect';
import { syntaxObstacle } from './files';
import { dataModelFor, definitionAt } from './model';
import type { RecordShape } from './record-shape';
import { relationGraph } from './relation-graph';
import { loadRecords, storageOf, storedTable } from './storage';

export interface StoredView {
  readonly dialect: Dialect;
  readonly path: DefinitionPath;
  /** Of the file that is being previewed. */
  readonly problems: readonly Problem[];
  /** Describes that file, if it is a records file. */
  readonly upload?: string;
}

interface Rejection extends Origin {
  readonly index: number;
  readonly errors: readonly string[];
}

const mostRejectionsListed = 10;

export function describeStored({ table, files }: FilledTable): string {
  const rejected = files.reduce((sum, file) => sum + file.rejected.length, 0);
  return `${countOf(table.size, 'record')} stored${rejected > 0 ? `, ${formatCount(rejected)} rejected` : ''}`;
}

function isAborting({ flags }: PreviewOptions): boolean {
  return !!flags?.[abortFlag.name];
}

export async function previewStored(
  file: File,
  { dialect, path, problems, upload }: StoredView,
  options: PreviewOptions,
): Promise<PreviewResult> {
  const { reader } = file;
  const broken = await syntaxObstacle(reader, path);
  if (broken) return noPreview(file.source, broken);
  const definition = await reader.get(definitionAt, path);
  const storage = await reader.get(storageOf, path);
  const filled = await (isAborting(options)
    ? loadRecords(reader, path, { aborts: true })
    : reader.get(storedTable, path));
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
      headline: `${definition.name}: ${describeStored(filled)}`,
      startsWithName: true,
      detail:
        upload === undefined || isAborting(options) ? data : `${data}. This file has ${upload}.`,
      actions: dialect.requests && [curlAction],
    },
    ...notices,
    ...((await dialect.graph?.(reader, path)) ??
      relationGraph(await dataModelFor(reader, path), definition)),
    ...rejectionSteps(rejections),
    ...(rejections.length > 0 ? [{ type: 'controls', controls: [abort] } as const] : []),
    await recordsList(file, definition, filled, rejections, options),
  ];
  const project = await projectOf(reader, path);
  const toJson = (): JsonObject => ({
    total: filled.table.size,
    records: filled.table
      .rows()
      .slice(0, options.pageSize ?? Infinity)
      .map((row) => storage.objectOf(row)),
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
  shape: RecordShape,
  { table }: FilledTable,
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
  const columns = [
    ...shape.ownKeys
      .filter((key) => !shape.fieldsPath.includes(key))
      .map((key) => ({ title: key, column: key })),
    ...new Map(shape.fields.map(({ name, column }) => [name, { title: name, column }])).values(),
  ];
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
