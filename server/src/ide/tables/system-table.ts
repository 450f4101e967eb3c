// What a platform holds before any definition, such as its contacts. The project's files stand in for it.
import type { RowSet } from '../../data/rows/rows';
import { filesOfKind, ownFilesOfKind } from '../../project/discovery';
import { Query, type Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { Service } from '../../project/service';
import type { Review } from '../../store/load';
import { Table, type TableSchema } from '../../store/table';
import { forEachPaced } from '../../text/pace';
import type { ProjectPath } from '../../text/paths';
import type { FileKind } from '../api/file-kind';
import type { VendorFields } from '../datasets/declared-fields';
import type { Entity } from '../datasets/entity';
import { fill, type FilledTable } from './loaded-table';

export interface SystemTable {
  /** What relations call it. */
  readonly name: string;
  /** Of the files that fill it. */
  readonly kindName: string;
  readonly fields: VendorFields;
  readonly rows: Query<ProjectPath, FilledTable>;
}

export const systemTables = new Service<readonly SystemTable[]>();

export function isSystemTable(reader: Reader, name: string): boolean {
  return systemTables.in(reader).some((table) => table.name === name);
}

interface SystemTableOptions extends Pick<SystemTable, 'name' | 'kindName'> {
  readonly entity: Entity;
  readonly schema: TableSchema;
  readonly review: Review;
}

export function defineSystemTable({
  name,
  kindName,
  entity,
  schema,
  review,
}: SystemTableOptions): SystemTable {
  const rows = new Query(async (reader, project: ProjectPath): Promise<FilledTable> => {
    const files: RowSet[] = [];
    for (const path of (await reader.get(filesOfKind(kindName), project)).paths) {
      files.push(await reader.get(entity.file, path));
    }
    const filled = await fill(new Table(schema), files, () => ({ mode: 'upsert', review }), reader);
    const names = new Set([
      ...entity.vendorFields.keys(),
      ...(await reader.get(entity.declaredFields, project)).keys(),
    ]);
    await forEachPaced(filled.table.rows(), reader, 'Listing fields', ({ values }) => {
      for (const field in values) names.add(field);
    });
    return { ...filled, fieldNames: [...names] };
  });
  return { name, kindName, fields: entity.vendorFields, rows };
}

export function systemTableKind({ kindName, rows }: SystemTable): FileKind {
  return {
    name: kindName,
    naming: 'data',
    async check({ reader, source }) {
      const filled = await reader.ifReady(rows, await projectOf(reader, source.path));
      return filled?.files.find(({ file }) => file.source.path === source.path)?.problems ?? [];
    },
    async isForeign({ reader, source }) {
      const project = await projectOf(reader, source.path);
      for (const user of ['definition', 'segment', 'template']) {
        if ((await reader.get(ownFilesOfKind(user), project)).paths.length > 0) return false;
      }
      return true;
    },
  };
}
