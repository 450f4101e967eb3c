import {
  defaultBatchSize,
  deleteBatchSize,
  deleteCurl,
  saveCurl,
} from '../../platforms/shopimind/curl';
import { definitionOf, recordId, type Model } from '../../platforms/shopimind/model';
import { shopimindRules } from '../../platforms/shopimind/rules';
import { configurationFor } from '../../project/configuration';
import type { LoadedFile } from '../../store/load';
import type { Problem } from '../../text/problem';
import { isTableFile } from '../../text/rows/read-rows';
import { beyondRows } from '../../text/rows/rows';
import { getOwn } from '../../text/value';
import { countOf, formatCount } from '../../text/wording';
import { ownerOf } from '../definitions/files';
import { storedCaveats } from '../definitions/filling';
import type { Mention } from '../definitions/mentions';
import { Refusal, type CommandResult, type Lens } from '../features';
import type { File, FileFeatures } from '../kind';
import { curlLens, mostRequestsCopied } from '../preview/curl';
import { firstError } from '../preview/obstacle';
import { modelFor } from './model/project';
import { loadedRecords, referenceProblems } from './model/references';
import { recordRows, recordsTable } from './model/tables';
import { mentionsInHeader, mentionsInRecord, recordAt } from './names/in-records';
import { navigation } from './names/navigation';
import { previewDefinition } from './preview/definition';
import { completeRecord, hoverRelated } from './records-editing';

const names = navigation(mentions);

export const shopimindRecords: FileFeatures = {
  ...names,
  check,
  complete: completeRecord,
  hover: async (file, offset) => (await names.hover(file, offset)) ?? hoverRelated(file, offset),
  lenses,
  async caveats({ reader, source }) {
    const owner = (await reader.get(ownerOf, source.path)) ?? '';
    return storedCaveats(await reader.ifReady(recordsTable, owner));
  },
  async preview(file, options) {
    const loaded = await file.reader.get(loadedRecords, file.source.path);
    const owner = (await file.reader.get(ownerOf, file.source.path)) ?? '';
    const warnings = await file.reader.get(referenceProblems, file.source.path);
    return previewDefinition(
      file,
      owner,
      warnings,
      options,
      loaded && (await describeUpload(file, loaded)),
    );
  },
  commands: { 'rulelens.server.curl': curl },
};

async function mentions(
  { reader, source }: File,
  _model: Model,
  offset: number,
): Promise<Mention[]> {
  const table = (await reader.get(ownerOf, source.path)) ?? '';
  if (!isTableFile(source.path)) return mentionsInRecord(recordAt(source, offset), table);
  const file = await reader.ifReady(recordRows, source.path);
  return file ? mentionsInHeader(file, table) : [];
}

async function check({ reader, source }: File): Promise<readonly Problem[]> {
  // While the definition is broken, only the file's own form can be checked.
  const { problems = [] } =
    (await reader.ifReady(loadedRecords, source.path)) ??
    (await reader.ifReady(recordRows, source.path)) ??
    {};
  return [...problems, ...((await reader.ifReady(referenceProblems, source.path)) ?? [])];
}

async function lenses(file: File): Promise<Lens[]> {
  const loaded = await file.reader.ifReady(loadedRecords, file.source.path);
  const waiting = file.reader.isPartial
    ? 'loading records…'
    : 'not checked while the definition has a syntax error';
  return [
    {
      offset: 0,
      title: loaded ? await describeUpload(file, loaded) : waiting,
      isWaiting: !loaded,
      command: 'rulelens.showPreview',
    },
    curlLens,
  ];
}

/** "120 records, 2 rejected: 3 requests of up to 50". Rejected rows are not sent. */
async function describeUpload(file: File, loaded: LoadedFile): Promise<string> {
  const { accepted, rejected } = loaded;
  const [total, size] = [accepted.length + rejected.length, await batchSizeOf(file, loaded)];
  const rejections = rejected.length > 0 ? `, ${formatCount(rejected.length)} rejected` : '';
  return `${countOf(total, 'record')}${rejections}: ${countOf(Math.ceil(accepted.length / size), 'request')} of up to ${size}`;
}

async function batchSizeOf({ reader, source }: File, { mode }: LoadedFile): Promise<number> {
  return mode === 'delete'
    ? deleteBatchSize
    : ((await configurationFor(reader, source.path)).batchSize ?? defaultBatchSize);
}

async function curl(file: File): Promise<CommandResult> {
  const { reader, source } = file;
  const definition = definitionOf(
    await modelFor(reader, source.path),
    await reader.get(ownerOf, source.path),
  );
  const loaded = await reader.get(loadedRecords, source.path);
  if (!definition || !loaded) throw new Refusal('Fix the definition first.');
  if (definition.id === undefined) {
    throw new Refusal(
      `The request needs the id of ${definition.name}. Put it under "definitionIds" in rulelens.json.`,
    );
  }
  const records = Array.from(loaded.accepted, (position) => loaded.file.rows[position] ?? {});
  const size = await batchSizeOf(file, loaded);
  if (records.length === 0) throw new Refusal('There are no valid records to send.');
  if (records.length > size * mostRequestsCopied) {
    throw new Refusal(
      `That would be more than ${mostRequestsCopied} requests. Send this file with a script.`,
    );
  }

  const hasLocalIds = (await reader.get(referenceProblems, source.path)).some(
    ({ rule }) => rule === shopimindRules.assignedId,
  );
  if (hasLocalIds) {
    throw new Refusal(
      'These records point at ids that were assigned locally, and that mean other records in your shop. Pin them first.',
    );
  }
  const notes = [
    ...(loaded.rejected.length > 0
      ? [`Left out ${countOf(loaded.rejected.length, 'rejected record')}.`]
      : []),
    ...(firstError(beyondRows(loaded.file))
      ? ['The file has errors, so rows may be missing.']
      : []),
    ...(loaded.mode === 'replace'
      ? ['ShopiMind has no replace: these requests delete nothing.']
      : []),
  ];
  const message = notes.length > 0 ? notes.join(' ') : undefined;
  if (loaded.mode !== 'delete') return { text: saveCurl(definition.id, records, size), message };
  const ids = records.map((record) => getOwn(record, recordId) ?? null);
  if (ids.includes(null)) throw new Refusal('ShopiMind deletes by id, so every row needs one.');
  return { text: deleteCurl(definition.id, ids), message };
}
