// The features of a records file, for any `Dialect`.
import { rowAt } from '../../data/rows/locate';
import { isTableFile } from '../../data/rows/read-rows';
import type { LoadedFile } from '../../store/load';
import { spotAt } from '../../text/json/spot';
import { valueOf } from '../../text/json/tree';
import type { DefinitionPath } from '../../text/paths';
import { countOf, formatCount } from '../../text/wording';
import { Refusal, type Completion, type Hover } from '../api/features';
import type { File, FileFeatures } from '../api/file-kind';
import type { Mention } from '../api/references';
import { completeCell } from '../datasets/cell-completion';
import { completeAt, missingKeys } from '../json/choices';
import { curlLens } from '../preview/curl';
import { previewLens, waitingLens } from '../preview/no-result';
import { storedCaveats } from '../tables/loaded-table';
import type { Dialect, RecordHooks, RecordsFile } from './dialect';
import { fieldChoices, keyChoices, valueChoices } from './docs';
import { syntaxObstacle } from './files';
import { dataModelFor, definitionAt } from './model';
import { navigationBy } from './navigation';
import { previewStored } from './preview';
import type { ShapeField } from './record-shape';
import { mentionsInHeader, mentionsInRecord, splitColumn } from './references';
import { loadedRecords, recordRows, storedTable } from './storage';

const verbs = {
  upsert: 'upserted',
  replace: 'stored in place of all',
  overwrite: 'stored whole',
  delete: 'to delete',
};

/** `owner` is the path of the file's definition. */
export function recordsFeatures(dialect: Dialect, owner: DefinitionPath): FileFeatures {
  const { records: hooks = {}, requests } = dialect;
  const withDefinition = async (file: File): Promise<RecordsFile> => ({
    ...file,
    definition: await file.reader.get(definitionAt, owner),
  });
  const describe = async (file: File, loaded: LoadedFile): Promise<string> =>
    (await requests?.describe(file, loaded)) ?? describeUpload(loaded);
  const navigation = navigationBy(async (file, offset) =>
    mentionsAround(await withDefinition(file), offset),
  );

  return {
    ...navigation,
    async check({ reader, source: { path } }) {
      // While the definition is broken, only the file's own form can be checked.
      const own =
        (await reader.ifReady(loadedRecords, path)) ?? (await reader.ifReady(recordRows, path));
      return [
        ...(own?.problems ?? []),
        ...((hooks.problems && (await reader.ifReady(hooks.problems, path))) ?? []),
      ];
    },
    complete: async (file, offset) => complete(hooks, await withDefinition(file), offset),
    hover: async (file, offset) =>
      (await navigation.hover(file, offset)) ??
      hoverValue(hooks, await withDefinition(file), offset),
    definitionPaths: () => Promise.resolve([owner]),
    caveats: async ({ reader }) => storedCaveats(await reader.ifReady(storedTable, owner)),
    async lenses(file) {
      const { reader, source } = file;
      const loaded = await reader.ifReady(loadedRecords, source.path);
      const result = loaded
        ? previewLens(await describe(file, loaded))
        : waitingLens(await syntaxObstacle(reader, owner));
      return [result, ...(requests ? [curlLens] : [])];
    },
    async preview(file, options) {
      const { reader, source } = file;
      const loaded = await reader.get(loadedRecords, source.path);
      const problems = hooks.problems ? await reader.get(hooks.problems, source.path) : [];
      const upload = loaded && (await describe(file, loaded));
      return previewStored(file, { dialect, path: owner, problems, upload }, options);
    },
    commands: requests && {
      async 'rulelens.server.curl'(file) {
        const loaded = await file.reader.get(loadedRecords, file.source.path);
        if (!loaded) throw new Refusal('Fix the definition first.');
        return requests.forRecords(await withDefinition(file), loaded);
      },
    },
  };
}

/** "118 rows upserted, 2 rejected". */
function describeUpload({ accepted, rejected, mode }: LoadedFile): string {
  const rejections = rejected.length > 0 ? `, ${formatCount(rejected.length)} rejected` : '';
  return `${countOf(accepted.length, 'row')} ${verbs[mode]}${rejections}`;
}

async function mentionsAround(
  { reader, source, definition }: RecordsFile,
  offset: number,
): Promise<Mention[]> {
  if (!isTableFile(source.path)) {
    return mentionsInRecord(definition, rowAt(source, offset, 'records'));
  }
  const rows = await reader.ifReady(recordRows, source.path);
  return rows ? mentionsInHeader(definition, rows) : [];
}

async function complete(
  hooks: RecordHooks,
  file: RecordsFile,
  offset: number,
): Promise<Completion[]> {
  const { reader, source, definition } = file;
  const model = await dataModelFor(reader, source.path);
  if (isTableFile(source.path)) {
    const fieldIn = (column: string): ShapeField | undefined =>
      splitColumn(definition, column).field;
    return completeCell(source, (await reader.ifReady(recordRows, source.path))?.table, offset, {
      columns: fieldChoices(definition, model),
      valuesOf: async (column) =>
        (await hooks.choicesAt?.(file, { path: [column], isKey: false })) ??
        fieldIn(column)?.options?.map((value) => ({ value })) ??
        [],
      holdsList: (column) => fieldIn(column)?.isList ?? false,
    });
  }

  const record = rowAt(source, offset, 'records');
  const spot = record && spotAt(source.text, record, offset);
  if (!spot) return [];
  const choices = await hooks.choicesAt?.(file, { ...spot, record });
  if (!spot.isKey) {
    return completeAt(spot, source.text, 'value', choices ?? valueChoices(definition, spot.path));
  }
  const keys = missingKeys(record, spot, choices ?? keyChoices(definition, spot.path, model));
  return completeAt(spot, source.text, 'field', keys);
}

async function hoverValue(
  hooks: RecordHooks,
  file: RecordsFile,
  offset: number,
): Promise<Hover | undefined> {
  const { source } = file;
  const record = isTableFile(source.path) ? undefined : rowAt(source, offset, 'records');
  const spot = record && spotAt(source.text, record, offset);
  if (!spot?.token || spot.isKey) return undefined;
  const markdown = await hooks.describeValue?.(file, { ...spot, record }, valueOf(spot.token));
  return markdown === undefined ? undefined : { span: spot.span, markdown };
}
