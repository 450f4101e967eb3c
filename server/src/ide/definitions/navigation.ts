// Hover, go to definition, references and rename for definitions and their fields, across the project.
import { basename } from 'node:path';
import { filesOfKind } from '../../project/discovery';
import { projectOf } from '../../project/root';
import { parseJsonValueAt } from '../../text/json/parse';
import { asDefinition } from '../../text/paths';
import { touches } from '../../text/span';
import type { File, FileFeatures } from '../api/file-kind';
import { fileKinds, openFile } from '../api/open';
import type { Found, Mention } from '../api/references';
import { orFromSchema } from '../json/assist';
import { isSystemTable } from '../tables/system-table';
import { describeMention } from './docs';
import { recordsOf } from './files';
import { definitionAt } from './model';
import { mentionsInHeader, mentionsInRecord } from './references';
import { checkRename, requireReadable } from './rename';
import { recordRows } from './storage';

/** A file's mentions; for a large one, at least those around the offset. */
type MentionFinder = (file: File, offset: number) => Promise<Mention[]>;

type Navigation = Required<Pick<FileFeatures, 'hover' | 'occurrences' | 'rename'>>;

/** Every record has the key, and a list of them all would help nobody. */
const mostReferencesInRecords = 100;

/** For a kind whose files are small enough to search whole. It must set `refersToFields`. */
export function fieldNavigation(
  references: (file: File) => Promise<Mention[]>,
  jsonSchema?: object,
): Navigation & Pick<FileFeatures, 'references'> {
  const navigation = navigationBy(references);
  const hover = jsonSchema ? orFromSchema(navigation.hover, jsonSchema) : navigation.hover;
  return { ...navigation, hover, references };
}

export function navigationBy(find: MentionFinder): Navigation {
  const at = (mentions: readonly Mention[], offset: number): Mention | undefined =>
    mentions.find(({ span }) => touches(span, offset));
  return {
    async hover(file, offset) {
      const mention = at(await find(file, offset), offset);
      const markdown = mention && (await describeMention(file.reader, mention));
      return mention && markdown ? { span: mention.span, markdown } : undefined;
    },

    async occurrences(file, offset, reach) {
      const here = await find(file, offset);
      const mention = at(here, offset);
      if (!mention) return [];
      const found: Found[] =
        reach === 'file'
          ? [{ source: file.source, mentions: here }]
          : await search(file, mention, reach === 'everywhere' ? mostReferencesInRecords : 0);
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
      const { name, definition, field } = await checkRename(file.reader, mention, typed);
      const wanted = { table: definition.table, field: field.name };
      const found = await search(file, wanted, Infinity);
      await requireReadable(file.reader, definition, field.name, found);
      return found
        .map(({ source, mentions }) => ({
          source,
          edits: same(mentions, wanted).map(({ span, spell }) => ({ span, text: spell(name) })),
        }))
        .filter(({ edits }) => edits.length > 0);
    },
  };
}

type Wanted = Pick<Mention, 'table' | 'field'>;

/** It may give other names too. */
async function search(
  { reader, source }: File,
  wanted: Wanted,
  mostInRecords: number,
): Promise<Found[]> {
  const project = await projectOf(reader, source.path);
  const found: Found[] = [];
  for (const { name } of fileKinds.in(reader).filter(({ refersToFields }) => refersToFields)) {
    for (const path of (await reader.get(filesOfKind(name), project)).paths) {
      const file = await openFile(reader, path);
      if (file) {
        found.push({ source: file.source, mentions: (await file.kind.references?.(file)) ?? [] });
      }
    }
  }
  if (wanted.field === undefined || mostInRecords === 0 || isSystemTable(reader, wanted.table)) {
    return found;
  }

  const definition = await reader.get(definitionAt, asDefinition(wanted.table));
  for (const path of await reader.get(recordsOf, definition.table)) {
    const rows = await reader.get(recordRows, path);
    const mentions = mentionsInHeader(definition, rows);
    const offsets = rows.table
      ? []
      : [...rows.offsets, ...rows.rejected.map(({ offset }) => offset)];
    for (const offset of offsets) {
      mentions.push(
        ...same(
          mentionsInRecord(definition, parseJsonValueAt(rows.source.text, offset).node),
          wanted,
        ),
      );
      if (mentions.length >= mostInRecords) break;
      if (reader.isDue()) await reader.pause({ title: `Searching ${basename(path)}` });
    }
    found.push({ source: rows.source, mentions });
  }
  return found;
}

function same(mentions: readonly Mention[], { table, field }: Wanted): Mention[] {
  return mentions.filter((other) => other.table === table && other.field === field);
}
