// The preview of a definition and of its records files: the relations, and what is stored.
import type { Graph, PreviewOptions } from '../../../../../protocol/preview';
import {
  definitionOf,
  readableFields,
  relationsOf,
  tableName,
  type Definition,
  type Model,
} from '../../../platforms/shopimind/model';
import type { Problem } from '../../../text/problem';
import { isAborting, previewStored, type StoredView } from '../../definitions/stored-preview';
import type { File, PreviewResult } from '../../kind';
import { curlAction } from '../../preview/curl';
import { noPreview } from '../../preview/obstacle';
import { brokenDefinition } from '../model/outcome';
import { modelFor } from '../model/project';
import { loadRecords, recordsTable } from '../model/tables';

/** `upload` describes the records file that is being previewed, if it is one. */
export async function previewDefinition(
  file: File,
  path: string,
  problems: readonly Problem[],
  options: PreviewOptions,
  upload?: string,
): Promise<PreviewResult> {
  const { reader, source } = file;
  const model = await modelFor(reader, path);
  const definition = definitionOf(model, path);
  if (!definition) throw new Error(`${path} is not in the model.`);
  const broken = await brokenDefinition(reader, { ...model, definitions: [definition] });
  if (broken) return noPreview(source, broken);

  const filled = await (isAborting(options)
    ? loadRecords(reader, path, true)
    : reader.get(recordsTable, path));
  const view: StoredView = {
    path,
    name: definition.name,
    filled,
    columns: [...new Set(readableFields(definition).map(({ name }) => name))].map((name) => ({
      title: name,
      column: name,
    })),
    graph: relationGraph(model, definition),
    actions: [curlAction],
    upload,
    objectOf: (row) => filled.table.objectOf(row),
  };
  return previewStored(file, view, problems, options);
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
