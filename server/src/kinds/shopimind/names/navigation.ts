// Hover, definition, references and rename for definitions and their fields, across the project.
import { basename } from 'node:path';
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
import { storeRules } from '../../../store/load';
import type { SourceText } from '../../../text/source-text';
import { touches } from '../../../text/span';
import { quoted } from '../../../text/wording';
import { recordsOf } from '../../definitions/files';
import { Refusal, type FileEdit, type Hover, type Occurrence, type Reach } from '../../features';
import type { File, FileFeatures } from '../../kind';
import { firstError } from '../../preview/obstacle';
import { jsonFile } from '../../settings/json-file';
import { modelFor } from '../model/project';
import { recordRows } from '../model/tables';
import { mentionDoc } from './docs';
import { mentionsOfField } from './in-records';
import {
  mentionsInDefinition,
  mentionsInOverride,
  mentionsInSegment,
  mentionsInTemplate,
  type Mention,
} from './mentions';

/** A file's mentions; for a large one, at least those around the offset. */
export type MentionFinder = (
  file: File,
  model: Model,
  offset: number,
) => Promise<Mention[]> | Mention[];

interface Found {
  readonly source: SourceText;
  readonly mentions: readonly Mention[];
}

/** Every record has the key, and a list of them all would help nobody. */
const mostReferencesInRecords = 100;

const otherFiles = [
  { listing: filesOfKind('override'), find: mentionsInOverride },
  { listing: filesOfKind('segment'), find: mentionsInSegment },
];
const templateFiles = filesOfKind('template');

export function navigation(
  findMentions: MentionFinder,
): Required<Pick<FileFeatures, 'hover' | 'occurrences' | 'rename'>> {
  const mentionAt = async (
    file: File,
    offset: number,
  ): Promise<{ model: Model; here: Mention[]; mention?: Mention }> => {
    const model = await modelFor(file.reader, file.source.path);
    const here = await findMentions(file, model, offset);
    return { model, here, mention: here.find(({ span }) => touches(span, offset)) };
  };
  return {
    async hover(file, offset): Promise<Hover | undefined> {
      const { model, mention } = await mentionAt(file, offset);
      const markdown = mention && mentionDoc(model, mention);
      return mention && markdown ? { span: mention.span, markdown } : undefined;
    },

    async occurrences(file, offset, reach: Reach): Promise<Occurrence[]> {
      const { model, here, mention } = await mentionAt(file, offset);
      if (!mention) return [];
      const inRecords = reach === 'everywhere' ? mostReferencesInRecords : 0;
      const found =
        reach === 'file'
          ? [{ source: file.source, mentions: here }]
          : await search(file, model, mention, inRecords);
      return found.flatMap(({ source, mentions }) =>
        mentions
          .filter((other) => isSame(other, mention))
          .map(({ span, isDeclaration = false }) => ({ source, span, isDeclaration })),
      );
    },

    async rename(file, offset, typed): Promise<FileEdit[]> {
      const { model, mention } = await mentionAt(file, offset);
      const name = newFieldName(model, mention, typed);
      if (mention) await requireReadableRecords(file.reader, mention.table);
      const found = mention ? await search(file, model, mention, Infinity) : [];
      return found
        .map(({ source, mentions }) => ({
          source,
          edits: mentions.map((other) => ({ span: other.span, text: other.spell(name) })),
        }))
        .filter(({ edits }) => edits.length > 0);
    },
  };
}

function newFieldName(model: Model, mention: Mention | undefined, typed: string): string {
  const definition = definitionOf(model, mention?.table);
  const old = definition && fieldOf(definition, mention?.field ?? '')?.name;
  if (!definition || old === undefined) {
    throw new Refusal("Only a definition's own field can be renamed.");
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
    mention?.isRelation && relationName(old) !== old ? `${relationName(typed)}_id` : typed;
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

async function requireReadableRecords(reader: Reader, table: string): Promise<void> {
  for (const path of await reader.get(recordsOf, table)) {
    const { problems } = await reader.get(recordRows, path);
    const fault = firstError(problems.filter(({ rule }) => rule !== storeRules.invalidRecord));
    if (fault) {
      throw new Refusal(`Fix ${basename(path)} first, so that no use is missed. ${fault.message}`);
    }
  }
}

async function search(
  { reader, source: { path } }: File,
  model: Model,
  wanted: Mention,
  mostInRecords: number,
): Promise<Found[]> {
  const found = await mentionsInSmallFiles(reader, await projectOf(reader, path), model);
  const { table, field } = wanted;
  if (field !== undefined && mostInRecords > 0 && definitionOf(model, table)) {
    for (const recordsPath of await reader.get(recordsOf, table)) {
      const file = await reader.get(recordRows, recordsPath);
      found.push({
        source: file.source,
        mentions: await mentionsOfField(file, table, field, reader, mostInRecords),
      });
    }
  }
  return found.map(({ source, mentions }) => ({
    source,
    mentions: mentions.filter((other) => isSame(other, wanted)),
  }));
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

function isSame(a: Mention, b: Mention): boolean {
  return a.table === b.table && a.field === b.field;
}
