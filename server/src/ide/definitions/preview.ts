// The preview of a definition and of its records files: what is stored, and what is rejected.
import { basename, relative, sep } from 'node:path';
import type { Block, Notice, PreviewOptions, Table } from '../../../../protocol/preview';
import { fileLevelDiagnostics } from '../../data/rows/rows';
import { stemOf } from '../../project/naming';
import { projectOf } from '../../project/root';
import type { Origin, Row } from '../../store/table';
import type { Diagnostic } from '../../text/diagnostic';
import { writeBrief } from '../../text/json/write';
import type { DefinitionPath } from '../../text/paths';
import { textRules } from '../../text/rules';
import type { JsonObject } from '../../text/value';
import { countOf, formatCount } from '../../text/wording';
import type { File, PreviewResult } from '../api/file-kind';
import { placeOfRow } from '../api/place';
import { useFileNotice } from '../datasets/likely-files';
import { exportAction } from '../preview/actions';
import { browse, valuesAsText } from '../preview/browse';
import { curlAction } from '../preview/curl';
import { abortFlag } from '../preview/flags';
import { firstError, noPreview, noResultAt } from '../preview/no-result';
import { diagnosticNotices } from '../preview/notices';
import { rejectionSteps } from '../preview/rejections';
import { filesLabel, type LoadedTable } from '../tables/loaded-table';
import type { Dialect } from './dialect';
import { noResultForSyntax } from './files';
import { dataModelFor, definitionAt } from './model';
import type { RecordShape } from './record-shape';
import { relationGraph } from './relation-graph';
import { loadRecords, storageOf, storedTable } from './storage';

export interface StoredView {
  readonly dialect: Dialect;
  readonly path: DefinitionPath;
  /** The diagnostics of the file that is being previewed. */
  readonly diagnostics: readonly Diagnostic[];
  /** Describes that file, if it is a records file. */
  readonly upload?: string;
}

interface RejectedRecord extends Origin {
  readonly index: number;
  readonly errors: readonly string[];
}

export function describeStored({ table, files }: LoadedTable): string {
  const rejected = files.reduce((sum, file) => sum + file.rejected.length, 0);
  return `${countOf(table.size, 'record')} stored${rejected > 0 ? `, ${formatCount(rejected)} rejected` : ''}`;
}

function isAborting({ flags }: PreviewOptions): boolean {
  return !!flags?.[abortFlag.name];
}

export async function previewStored(
  file: File,
  { dialect, path, diagnostics, upload }: StoredView,
  options: PreviewOptions,
): Promise<PreviewResult> {
  const { queries } = file;
  const broken = await noResultForSyntax(queries, path);
  if (broken) return noPreview(file.source, broken);
  const definition = await queries.get(definitionAt, path);
  const storage = await queries.get(storageOf, path);
  const filled = await (isAborting(options)
    ? loadRecords(queries, path, { aborts: true })
    : queries.get(storedTable, path));
  const rejections = filled.files.flatMap((loaded) =>
    loaded.rejected.map((row) => ({ ...row, source: loaded.file.source })),
  );
  const data = filled.files.length > 0 ? `Data: ${filesLabel(filled.files)}` : 'No records yet';
  const notices = [...(await diagnosticNotices(file, diagnostics)), ...fileErrors(filled)];
  if (filled.files.length === 0) {
    const fileName = `${stemOf(path, 'definition')}.records.json`;
    notices.push(
      await useFileNotice(file, {
        kindName: 'records',
        definition: definition.name,
        lead: 'The table is empty.',
        fileName,
      }),
    );
  }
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
      actions: [
        ...(filled.files.length > 0 ? [exportAction] : []),
        ...(dialect.requests ? [curlAction] : []),
      ],
    },
    ...notices,
    ...((await dialect.graph?.(queries, path)) ??
      relationGraph(await dataModelFor(queries, path), definition)),
    ...rejectionSteps(rejections),
    ...(rejections.length > 0 ? [{ type: 'controls', controls: [abort] } as const] : []),
    await recordsList(file, definition, filled, rejections, options),
  ];
  const project = await projectOf(queries, path);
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

/** Errors that belong to no single row, such as a quote that never closes, and rows left unread. */
function fileErrors({ files }: LoadedTable): Notice[] {
  return files.flatMap(({ file, unread }): Notice[] => {
    const { source, diagnostics } = file;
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
    const error = firstError(fileLevelDiagnostics(file));
    const shown = error ?? diagnostics.find(({ rule }) => rule === textRules.encoding);
    if (!shown) return [];
    const { noResult } = noResultAt(source, { ...shown, message: `${name}: ${shown.message}` });
    return [{ ...noResult, tone: error ? 'bad' : 'warning' }];
  });
}

async function recordsList(
  { queries }: File,
  shape: RecordShape,
  { table }: LoadedTable,
  rejections: readonly RejectedRecord[],
  options: PreviewOptions,
): Promise<Table> {
  const { items, browsing, emptyText } = await browse<Row | RejectedRecord>(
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
    queries,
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

function whereIs({ source, index }: RejectedRecord): string {
  return `${basename(source.path)}, row ${index + 1}`;
}
