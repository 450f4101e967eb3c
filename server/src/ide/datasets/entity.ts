// A kind of row, such as a customer: its fields, and how a file of such rows is read.
import { isDeepStrictEqual } from 'node:util';
import type { RowFormat, RowSet } from '../../data/rows/rows';
import { configuration } from '../../project/configuration';
import { Query } from '../../project/queries';
import { projectOf } from '../../project/root';
import type { FilePath, ProjectPath } from '../../text/paths';
import { readDataFile } from './data-file';
import { columnTypes, type VendorFields } from './declared-fields';

export interface Entity {
  /** Singular. It is also the key under `fields` in `rulelens.json`. */
  readonly noun: string;
  readonly vendorFields: VendorFields;
  /** Other edits to `rulelens.json` leave it the same, and so reload no data. */
  readonly declaredFields: Query<ProjectPath, ReadonlyMap<string, string>>;
  readonly file: Query<FilePath, RowSet>;
}

export function defineEntity(
  noun: string,
  vendorFields: VendorFields,
  listKey?: string,
  formatFor?: (declared: ReadonlyMap<string, string>) => RowFormat,
): Entity {
  const declaredFields = new Query(
    async (queries, project: ProjectPath) =>
      (await queries.get(configuration, project)).fields.get(noun) ?? new Map<string, string>(),
    isDeepStrictEqual,
  );
  const file = new Query(async (queries, path: FilePath): Promise<RowSet> => {
    const declared = await queries.get(declaredFields, await projectOf(queries, path));
    return readDataFile(queries, path, {
      listKey,
      isTestData: true,
      columnTypes: columnTypes(vendorFields, declared),
      ...formatFor?.(declared),
    });
  });
  return { noun, vendorFields, declaredFields, file };
}
