// The features of a records file, for any `Dialect`.
import type { RecordShape } from '../../../platforms/record-shape';
import type { LoadedFile } from '../../../store/load';
import { spotAt } from '../../../text/json/spot';
import { rowAt } from '../../../text/rows/locate';
import { isTableFile } from '../../../text/rows/read-rows';
import { countOf, formatCount } from '../../../text/wording';
import { completeCell } from '../../data/cell-completion';
import type { Completion } from '../../features';
import type { File, FileFeatures } from '../../kind';
import { previewLens, waitingLens } from '../../preview/obstacle';
import { completeAt, missingKeys } from '../../settings/choices';
import { ownerOf, syntaxObstacle } from '../files';
import { storedCaveats } from '../filling';
import type { Mention } from '../mentions';
import { navigationBy } from '../navigation';
import { previewShaped } from './definition';
import type { Dialect } from './dialect';
import { fieldChoices, keyChoices, valueChoices } from './docs';
import { namesOf, recordMentions, splitColumn } from './names';
import { shapeOf, storedTable, uploadRows } from './stored';

const verbs = {
  upsert: 'upserted',
  replace: 'stored in place of all',
  overwrite: 'stored whole',
  delete: 'to delete',
};

export function recordsFeatures(dialect: Dialect): FileFeatures {
  return {
    ...navigationBy(namesOf(dialect), mentions),
    // While the definition is broken, only the file's own form can be checked.
    check: async (file) =>
      ((await loadedFile(file)) ?? (await file.reader.ifReady(uploadRows, file.source.path)))
        ?.problems ?? [],
    complete,
    caveats: async (file) =>
      storedCaveats(await file.reader.ifReady(storedTable, await ownerIn(file))),
    async lenses(file) {
      const loaded = await loadedFile(file);
      return [
        loaded
          ? previewLens(describeUpload(loaded))
          : waitingLens(await syntaxObstacle(file.reader, await ownerIn(file))),
      ];
    },
    async preview(file, options) {
      const path = await ownerIn(file);
      const loaded = ownFile(file, (await file.reader.get(storedTable, path)).files);
      return previewShaped(
        dialect,
        file,
        { path, upload: loaded && describeUpload(loaded) },
        [],
        options,
      );
    },
  };
}

/** A records file gets these features only when it has an owner. */
async function ownerIn({ reader, source }: File): Promise<string> {
  return (await reader.get(ownerOf, source.path)) ?? '';
}

async function shapeFor(file: File): Promise<RecordShape> {
  return file.reader.get(shapeOf, await ownerIn(file));
}

function ownFile({ source }: File, files: readonly LoadedFile[] = []): LoadedFile | undefined {
  return files.find(({ file }) => file.source.path === source.path);
}

async function loadedFile(file: File): Promise<LoadedFile | undefined> {
  return ownFile(file, (await file.reader.ifReady(storedTable, await ownerIn(file)))?.files);
}

/** "118 rows upserted, 2 rejected". */
function describeUpload({ accepted, rejected, mode }: LoadedFile): string {
  const rejections = rejected.length > 0 ? `, ${formatCount(rejected.length)} rejected` : '';
  return `${countOf(accepted.length, 'row')} ${verbs[mode]}${rejections}`;
}

async function mentions(file: File, offset: number): Promise<Mention[]> {
  const { reader, source } = file;
  const finder = recordMentions(await shapeFor(file), await ownerIn(file));
  if (!isTableFile(source.path)) return finder.inRecord(rowAt(source, offset, 'records'));
  const rows = await reader.ifReady(uploadRows, source.path);
  return rows ? finder.inHeader(rows) : [];
}

async function complete(file: File, offset: number): Promise<Completion[]> {
  const { reader, source } = file;
  const shape = await shapeFor(file);
  if (isTableFile(source.path)) {
    const fieldIn = (column: string): ReturnType<RecordShape['fieldNamed']> =>
      shape.fieldNamed(splitColumn(shape, column).name);
    return completeCell(source, (await reader.ifReady(uploadRows, source.path))?.table, offset, {
      columns: fieldChoices(shape),
      valuesOf: (column) =>
        Promise.resolve(fieldIn(column)?.options?.map((value) => ({ value })) ?? []),
      holdsList: (column) => fieldIn(column)?.isList ?? false,
    });
  }
  const record = rowAt(source, offset, 'records');
  const spot = record && spotAt(source.text, record, offset);
  if (!spot) return [];
  return spot.isKey
    ? completeAt(
        spot,
        source.text,
        'field',
        missingKeys(record, spot, keyChoices(shape, spot.path)),
      )
    : completeAt(spot, source.text, 'value', valueChoices(shape, spot.path));
}
