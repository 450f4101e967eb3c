// ShopiMind's side of navigation and rename.
import {
  definitionOf,
  fieldOf,
  relationName,
  type DeclaredRelation,
  type Model,
} from '../../../platforms/shopimind/model';
import { filesOfKind } from '../../../project/discovery';
import { settingsText } from '../../../project/files';
import type { Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { quoted } from '../../../text/wording';
import { type Found, type Mention } from '../../definitions/mentions';
import {
  navigationBy,
  onlyFields,
  type Names,
  type Navigation,
} from '../../definitions/navigation';
import { Refusal } from '../../features';
import type { File } from '../../kind';
import { jsonFile } from '../../settings/json-file';
import { modelFor } from '../model/project';
import { recordRows } from '../model/tables';
import { mentionDoc } from './docs';
import { mentionsInHeader, mentionsInRecord } from './in-records';
import {
  mentionsInDefinition,
  mentionsInOverride,
  mentionsInSegment,
  mentionsInTemplate,
} from './mentions';

/** A file's mentions; for a large one, at least those around the offset. */
type MentionFinder = (file: File, model: Model, offset: number) => Promise<Mention[]> | Mention[];

const otherFiles = [
  { listing: filesOfKind('override'), find: mentionsInOverride },
  { listing: filesOfKind('segment'), find: mentionsInSegment },
];
const templateFiles = filesOfKind('template');

const names: Names = {
  rows: recordRows,
  docOf: async (file, mention) => mentionDoc(await modelOf(file), mention),
  newName: async (file, mention, typed) => newFieldName(await modelOf(file), mention, typed),
  inSmallFiles: async (file) =>
    mentionsInSmallFiles(
      file.reader,
      await projectOf(file.reader, file.source.path),
      await modelOf(file),
    ),
  inRecords: async (file, table) =>
    definitionOf(await modelOf(file), table) && {
      inRecord: (record) => mentionsInRecord(record, table),
      inHeader: (rows) => mentionsInHeader(rows, table),
    },
};

export function navigation(find: MentionFinder): Navigation {
  return navigationBy(names, async (file, offset) => find(file, await modelOf(file), offset));
}

function modelOf({ reader, source }: File): Promise<Model> {
  return modelFor(reader, source.path);
}

function newFieldName(model: Model, mention: Mention, typed: string): string {
  const definition = definitionOf(model, mention.table);
  const old = definition && fieldOf(definition, mention.field ?? '')?.name;
  if (!definition || old === undefined) {
    throw new Refusal(onlyFields);
  }
  if (model.definitions.some(({ isBroken }) => isBroken)) {
    throw new Refusal('A definition has a syntax error. Fix that first, so that no use is missed.');
  }
  if (!/^[^.{}<>"\r\n]+$/.test(typed) || typed.trim() !== typed) {
    throw new Refusal(
      'A field name cannot be empty, or hold a dot, brace, angle bracket or quote.',
    );
  }
  // Renaming the relation `tier` to `level` renames the field `tier_id` to `level_id`.
  const name =
    mention.isRelation && relationName(old) !== old ? `${relationName(typed)}_id` : typed;
  if (name !== old && (name === 'id' || fieldOf(definition, name))) {
    throw new Refusal(`${definition.name} already has a field ${quoted(name)}.`);
  }
  const isTaken = ({ sourceField }: DeclaredRelation): boolean =>
    sourceField !== old && relationName(sourceField) === relationName(name);
  if (
    definition.relations.some(({ sourceField }) => sourceField === old) &&
    definition.relations.some(isTaken)
  ) {
    throw new Refusal(
      `${definition.name} already has a relation that templates call ${quoted(relationName(name))}.`,
    );
  }
  return name;
}

async function mentionsInSmallFiles(
  reader: Reader,
  project: string,
  model: Model,
): Promise<Found[]> {
  const found: Found[] = [];
  const jsonFiles = model.definitions.map(({ table }) => ({
    path: table,
    find: mentionsInDefinition,
  }));
  for (const { listing, find } of otherFiles) {
    jsonFiles.push(...(await reader.get(listing, project)).paths.map((path) => ({ path, find })));
  }
  for (const { path, find } of jsonFiles) {
    const file = await reader.get(jsonFile, path);
    found.push({ source: file.source, mentions: find(file, model) });
  }
  for (const path of (await reader.get(templateFiles, project)).paths) {
    const { source } = await reader.get(settingsText, path);
    found.push({ source, mentions: mentionsInTemplate(source, model) });
  }
  return found;
}
