// The preview of a definition and of its records files: the relations, and what is stored.
import { basename, relative, sep } from 'node:path';
import type { Block, Graph, PreviewOptions, Table } from '../../../../../protocol/preview';
import {
  definitionOf,
  readableFields,
  relationsOf,
  tableName,
  type Definition,
  type Model,
} from '../../../platforms/shopimind/model';
import { projectOf } from '../../../project/root';
import type { Origin, Row } from '../../../store/table';
import { writeBrief } from '../../../text/json/write';
import type { Problem } from '../../../text/problem';
import type { JsonObject } from '../../../text/value';
import { countOf, formatCount } from '../../../text/wording';
import type { File, PreviewResult } from '../../kind';
import { placeOfRow } from '../../place';
import { browse, valuesAsText } from '../../preview/browse';
import { curlAction } from '../../preview/curl';
import { problemNotices } from '../../preview/notices';
import { firstError, noPreview, obstacleAt } from '../../preview/obstacle';
import { brokenDefinition } from '../model/outcome';
import { modelFor } from '../model/project';
import { filesLabel, recordsTable, type FilledTable } from '../model/tables';

interface Rejection extends Origin {
  readonly index: number;
  readonly errors: readonly string[];
}

const mostRejectionsListed = 10;

export function describeStored({ table, files }: FilledTable): string {
  const rejected = files.reduce((sum, file) => sum + file.rejected.length, 0);
  return `${countOf(table.size, 'record')} stored${rejected > 0 ? `, ${formatCount(rejected)} rejected` : ''}`;
}

/** `upload` describes the records file that is being previewed, if it is one. */
export async function previewDefinition(
  file: File,
  path: string,
  problems: readonly Problem[],
  options: PreviewOptions,
  upload?: string,
): Promise<PreviewResult> {
  const { reader, source } = file;
  const title = basename(source.path);
  const model = await modelFor(reader, path);
  const definition = definitionOf(model, path);
  if (!definition) throw new Error(`${path} is not in the model.`);
  const broken = await brokenDefinition(reader, { ...model, definitions: [definition] });
  if (broken) return noPreview(source, broken);

  const filled = await reader.get(recordsTable, path);
  const rejections = filled.files.flatMap((loaded) =>
    loaded.rejected.map((row) => ({ ...row, source: loaded.file.source })),
  );
  const data =
    filled.files.length > 0
      ? `Data: ${filesLabel(filled.files)}`
      : `No records yet. Add ${basename(path).replace(/(?:\.definition)?\.json$/, '')}.records.json.`;
  const blocks: Block[] = [
    {
      type: 'summary',
      headline: `${definition.name}: ${describeStored(filled)}`,
      detail: upload === undefined ? data : `${data}. This file has ${upload}.`,
      actions: [curlAction],
    },
    ...(await problemNotices(file, problems)),
    ...fileFaults(filled),
    ...relationGraph(model, definition),
    ...rejectionSteps(rejections),
    await recordsList(file, definition, filled, rejections, options),
  ];
  const project = await projectOf(reader, path);
  const toJson = (): JsonObject => ({
    total: filled.table.size,
    records: filled.table
      .rows()
      .slice(0, options.pageSize)
      .map((row) => filled.table.objectOf(row)),
    rejected: rejections.map(({ source: from, index, errors }) => ({
      file: relative(project, from.path).replaceAll(sep, '/'),
      index,
      errors: [...errors],
    })),
    notices: blocks.flatMap((block) => (block.type === 'notice' ? block.text : [])),
  });
  return { preview: { title, blocks }, toJson };
}

/** An error that is no one row's, such as a quote that never closes. */
function fileFaults({ files }: FilledTable): Block[] {
  return files.flatMap(({ file, rejected, problems }) => {
    const error = rejected.length === 0 ? firstError(problems) : undefined;
    return error
      ? obstacleAt(file.source, {
          ...error,
          message: `${basename(file.source.path)}: ${error.message}`,
        }).obstacle
      : [];
  });
}

/** The definition and all that it is connected to through other definitions. */
function relationGraph(model: Model, definition: Definition): Graph[] {
  const all = model.definitions.flatMap(relationsOf);
  const connected = new Set([definition.table]);
  for (const table of connected) {
    if (!definitionOf(model, table)) continue;
    for (const { from, to } of all.filter(
      (relation) => relation.from === table || relation.to === table,
    )) {
      connected.add(from).add(to);
    }
  }
  const relations = all.filter(({ from }) => connected.has(from));
  if (relations.length === 0) return [];
  const start = { line: 0, character: 0 };
  const nodes = [...connected].map((table) => {
    const own = definitionOf(model, table);
    const lines =
      own?.fields.map(
        ({ name, type }) =>
          `${name}: ${type?.name ?? '?'}${own.uniqueKeys.includes(name) ? ' (key)' : ''}`,
      ) ?? [];
    return {
      id: table,
      title: tableName(model, table),
      lines,
      isActive: own === definition,
      place: own && { path: table, start, end: start },
    };
  });
  const edges = relations.map(({ from, to, column, targetColumn }) => ({
    from,
    to,
    label: column === targetColumn ? column : `${column} → ${targetColumn}`,
  }));
  return [{ type: 'graph', title: 'Relations', nodes, edges }];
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
  definition: Definition,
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
  const names = [
    ...new Set([table.schema.idColumn, ...readableFields(definition).map(({ name }) => name)]),
  ];
  const cellsOf = (row: Row): Table['rows'][number]['cells'] =>
    names.map((name) => {
      const value = table.valueIn(row, name);
      const isAssigned = name === table.schema.idColumn && row.isIdAssigned;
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
        ? names.map((title) => ({ title, style: 'code' }))
        : [{ title: 'Row' }, { title: 'Why' }],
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
