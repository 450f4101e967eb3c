import type { SystemTable } from '../../model/tables/system-table';
import { ownFilesOfKind } from '../../project/discovery';
import { projectOf } from '../../project/root';
import type { FileKind } from '../api/file-kind';

export function systemTableKind({ kindName, rows, data }: SystemTable): FileKind {
  return {
    data,
    async rejectedRows({ queries, source }) {
      const { files } = await queries.get(rows, await projectOf(queries, source.path));
      return files.find(({ file }) => file.source.id === source.id)?.rejected ?? [];
    },
    name: kindName,
    naming: 'data',
    async check({ queries, source }) {
      const filled = await queries.ifReady(rows, await projectOf(queries, source.path));
      return filled?.files.find(({ file }) => file.source.id === source.id)?.diagnostics ?? [];
    },
    async isForeign({ queries, source }) {
      const project = await projectOf(queries, source.path);
      for (const user of ['definition', 'segment', 'template']) {
        if ((await queries.get(ownFilesOfKind(user), project)).paths.length > 0) return false;
      }
      return true;
    },
  };
}
