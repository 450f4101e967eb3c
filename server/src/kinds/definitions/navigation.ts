// Hover, definition, references and rename for definitions and their fields, across the project.
import { basename } from 'node:path';
import type { Query } from '../../project/queries';
import { storeRules } from '../../store/load';
import { parseJsonValueAt } from '../../text/json/parse';
import type { JsonNode } from '../../text/json/tree';
import type { RowSet } from '../../text/rows/rows';
import { touches } from '../../text/span';
import { Refusal } from '../features';
import type { File, FileFeatures } from '../kind';
import { firstError } from '../preview/obstacle';
import { recordsOf } from './files';
import type { Found, Mention } from './mentions';

/** What a platform knows about its names. */
export interface Names {
  /** By the path of a records file. */
  readonly rows: Query<RowSet>;
  docOf(file: File, mention: Mention): Promise<string | undefined>;
  /** The field's new name. Throws a `Refusal` for one that cannot be used. */
  newName(file: File, mention: Mention, typed: string): Promise<string>;
  /** In every file but the records. It may give other names too. */
  inSmallFiles(file: File, wanted: Mention): Promise<Found[]>;
  /** Nothing for a table that has no records files. */
  inRecords(file: File, table: string): Promise<RecordMentions | undefined>;
}

export interface RecordMentions {
  inRecord(record: JsonNode | undefined): Mention[];
  inHeader(file: RowSet): Mention[];
}

/** A file's mentions; for a large one, at least those around the offset. */
export type MentionFinder = (file: File, offset: number) => Promise<Mention[]>;

export type Navigation = Required<Pick<FileFeatures, 'hover' | 'occurrences' | 'rename'>>;

export const onlyFields = "Only a definition's own field can be renamed.";

/** Every record has the key, and a list of them all would help nobody. */
const mostReferencesInRecords = 100;

export function navigationBy(names: Names, find: MentionFinder): Navigation {
  const at = (mentions: readonly Mention[], offset: number): Mention | undefined =>
    mentions.find(({ span }) => touches(span, offset));
  return {
    async hover(file, offset) {
      const mention = at(await find(file, offset), offset);
      const markdown = mention && (await names.docOf(file, mention));
      return mention && markdown ? { span: mention.span, markdown } : undefined;
    },

    async occurrences(file, offset, reach) {
      const here = await find(file, offset);
      const mention = at(here, offset);
      if (!mention) return [];
      const inRecords = reach === 'everywhere' ? mostReferencesInRecords : 0;
      const found =
        reach === 'file'
          ? [{ source: file.source, mentions: here }]
          : await search(names, file, mention, inRecords);
      return found.flatMap(({ source, mentions }) =>
        same(mentions, mention).map(({ span, isDeclaration = false }) => ({
          source,
          span,
          isDeclaration,
        })),
      );
    },

    async rename(file, offset, typed) {
      const mention = at(await find(file, offset), offset);
      if (!mention) throw new Refusal(onlyFields);
      const name = await names.newName(file, mention, typed);
      await requireReadableRecords(names, file, mention.table);
      return (await search(names, file, mention, Infinity))
        .map(({ source, mentions }) => ({
          source,
          edits: same(mentions, mention).map((other) => ({
            span: other.span,
            text: other.spell(name),
          })),
        }))
        .filter(({ edits }) => edits.length > 0);
    },
  };
}

async function requireReadableRecords(
  names: Names,
  { reader }: File,
  table: string,
): Promise<void> {
  for (const path of await reader.get(recordsOf, table)) {
    const { problems } = await reader.get(names.rows, path);
    const fault = firstError(problems.filter(({ rule }) => rule !== storeRules.invalidRecord));
    if (fault) {
      throw new Refusal(`Fix ${basename(path)} first, so that no use is missed. ${fault.message}`);
    }
  }
}

async function search(
  names: Names,
  file: File,
  wanted: Mention,
  mostInRecords: number,
): Promise<Found[]> {
  const { reader } = file;
  const found = await names.inSmallFiles(file, wanted);
  const finder =
    wanted.field !== undefined && mostInRecords > 0
      ? await names.inRecords(file, wanted.table)
      : undefined;
  if (!finder) return found;
  for (const path of await reader.get(recordsOf, wanted.table)) {
    const rows = await reader.get(names.rows, path);
    const mentions = rows.table ? finder.inHeader(rows) : [];
    for (const offset of rows.table
      ? []
      : [...rows.offsets, ...rows.rejected.map((row) => row.offset)]) {
      mentions.push(
        ...same(finder.inRecord(parseJsonValueAt(rows.source.text, offset).node), wanted),
      );
      if (mentions.length >= mostInRecords) break;
      if (reader.isDue()) await reader.pause({ title: `Searching ${basename(path)}` });
    }
    found.push({ source: rows.source, mentions });
  }
  return found;
}

function same(mentions: readonly Mention[], { table, field }: Mention): Mention[] {
  return mentions.filter((other) => other.table === table && other.field === field);
}
