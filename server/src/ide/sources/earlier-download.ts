// A newer download of an export is read as the earlier one was.
import { isDeepStrictEqual } from 'node:util';
import { configuration, type Source } from '../../project/configuration';
import type { QueryContext } from '../../project/queries';
import { plainPath } from '../../project/sources';
import { fileIn, sourceId } from '../../text/paths';
import { isSameExport } from '../datasets/downloads';
import { surveyOf } from './survey';
import type { Use } from './use';

export interface EarlierDownload {
  /** Its key under `sources`. */
  readonly name: string;
  readonly entry: Source;
  /** The two files have exactly the same headers. */
  readonly isSameLayout: boolean;
}

/** The last listed file of this kind that has most of these headers. It may have been deleted. */
export async function earlierDownloadOf(
  queries: QueryContext,
  {
    path,
    project,
    kindName,
    definition,
  }: Pick<Use, 'path' | 'project' | 'kindName' | 'definition'>,
  headers: readonly string[],
): Promise<EarlierDownload | undefined> {
  const { sources } = await queries.get(configuration, project);
  for (const [name, entries] of [...sources].reverse()) {
    const index = entries.findLastIndex(
      (each) => each.kind === kindName && each.definition === definition,
    );
    const [entry, other] = [entries[index], fileIn(project, plainPath(name))];
    if (!entry || other === path) continue;

    const { columns } = await queries.get(surveyOf, sourceId(other, index));
    const own = columns.map(({ header }) => header);
    const mapped = [...entry.columns.keys()];
    const isEarlier =
      own.length > 0
        ? isSameExport(own, headers)
        : mapped.length > 0 && mapped.every((header) => headers.includes(header));
    if (isEarlier) return { name, entry, isSameLayout: isDeepStrictEqual(own, headers) };
  }
  return undefined;
}
