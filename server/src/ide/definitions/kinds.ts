// `NAME.definition.json` and its records. Each request goes to the vendor that the file is for.
import { basename, dirname } from 'node:path';
import { filesOfKind, type Listing } from '../../project/discovery';
import { stemOf } from '../../project/naming';
import type { Query, Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { reportSpan } from '../../text/json/finding';
import { writeJson } from '../../text/json/write';
import { limits } from '../../text/limits';
import { asDefinition, fileIn, folderOf, type FilePath, type ProjectPath } from '../../text/paths';
import type { Problem } from '../../text/problem';
import { textRules } from '../../text/rules';
import { spanAt } from '../../text/span';
import { isObject, memberOf } from '../../text/value';
import { formatCount } from '../../text/wording';
import type { Completion, Rename } from '../api/features';
import type { File, FileFeatures, FileKind } from '../api/file-kind';
import { fileKinds } from '../api/open';
import { jsonFile } from '../json/json-file';
import { abortFlag } from '../preview/flags';
import { definitionVendors } from './dialect';
import { dialectOf, ownerOf, recordsFiles } from './files';
import { definitionRules } from './rules';

/** In place of an all-clear for a file that nothing has read. */
const unlisted: FileFeatures = {
  check: () =>
    Promise.resolve([
      {
        rule: textRules.unreadable,
        span: spanAt(0),
        message: `This file is not part of its project: it is inside node_modules or .git, or past the limit of ${formatCount(limits.foldersWalked)} folders. Put a rulelens.json beside it.`,
      },
    ]),
};

export const definitionKind: FileKind = {
  name: 'definition',
  naming: 'suffix',
  refersToFields: true,
  check: checkUnknownPlatform,
  complete: starters,
  previewFlags: [abortFlag],
  async isForeign({ reader, source }) {
    const { value, document } = await reader.get(jsonFile, source.path);
    const isStarted =
      isObject(value) && Object.keys(value).some((key) => key !== 'name' && key !== 'description');
    const looksLikeOne =
      definitionVendors.in(reader).some((vendor) => vendor.recognizes(value)) ||
      Array.isArray(memberOf(value, 'fields'));
    return document.problems.length === 0 && !looksLikeOne && (isStarted || !isObject(value));
  },
  async companions({ reader, source }, newPath) {
    const [oldName, newName] = [stemOf(source.path, 'definition'), stemOf(newPath, 'definition')];
    const renames: Rename[] = [];
    for (const kind of fileKinds
      .in(reader)
      .filter(({ isNamedAfterDefinition }) => isNamedAfterDefinition)) {
      for (const from of (
        await reader.get(filesOfKind(kind.name), await projectOf(reader, source.path))
      ).paths) {
        if ((await reader.get(ownerOf, from)) !== source.path) continue;
        // Those that were beside it move with it.
        const folder = folderOf(dirname(from) === dirname(source.path) ? newPath : from);
        renames.push({ from, to: fileIn(folder, newName + basename(from).slice(oldName.length)) });
      }
    }
    return renames;
  },
  async loadFeatures({ reader, source }) {
    if (!(await isInListing(reader, filesOfKind('definition'), source.path))) return unlisted;
    const path = asDefinition(source.path);
    const dialect = await dialectOf(reader, path);
    return dialect && (await import('./definition-features')).definitionFeatures(dialect, path);
  },
};

export const recordsKind: FileKind = {
  name: 'records',
  naming: 'data',
  isNamedAfterDefinition: true,
  previewFlags: [abortFlag],
  async check({ reader, source }) {
    if ((await reader.get(ownerOf, source.path)) !== undefined) return [];
    const name = stemOf(source.path, 'records').split('.')[0] ?? '';
    const message = `There is no ${name}.definition.json in the project, so ${basename(source.path)} is not read.`;
    return [
      {
        rule: definitionRules.orphanRecords,
        isBlocking: true,
        span: { start: 0, end: Math.min(1, source.text.length) },
        message,
      },
    ];
  },
  isForeign: async ({ reader, source }) => (await reader.get(ownerOf, source.path)) === undefined,
  async loadFeatures({ reader, source }) {
    if (!(await isInListing(reader, recordsFiles, source.path))) return unlisted;
    const owner = await reader.get(ownerOf, source.path);
    if (owner === undefined) return undefined;
    const dialect = await dialectOf(reader, owner);
    return dialect && (await import('./records-features')).recordsFeatures(dialect, owner);
  },
};

async function isInListing(
  reader: Reader,
  listing: Query<ProjectPath, Listing>,
  path: FilePath,
): Promise<boolean> {
  return (await reader.get(listing, await projectOf(reader, path))).paths.includes(path);
}

async function checkUnknownPlatform({ reader, source }: File): Promise<readonly Problem[]> {
  const { document } = await reader.get(jsonFile, source.path);
  if (document.problems.length > 0 && source.text.trim() !== '') return document.problems;
  const message =
    'Which platform is this definition for? Pick a starter from the completions, or set "platform" in rulelens.json.';
  return [
    {
      rule: definitionRules.unknownPlatform,
      isBlocking: true,
      span: reportSpan(document.root),
      message,
    },
  ];
}

/** Offered while the file is as good as empty, so that nothing typed is replaced. */
async function starters({ reader, source }: File, offset: number): Promise<Completion[]> {
  const { root } = (await reader.get(jsonFile, source.path)).document;
  const isInBraces =
    root.type === 'object' &&
    root.properties.length === 0 &&
    root.start < offset &&
    offset < root.end;
  if (!isInBraces && source.text.trim() !== '') return [];
  const name = stemOf(source.path, 'definition');
  return definitionVendors.in(reader).map((vendor) => {
    const text = writeJson(vendor.emptyDefinition(name));
    const edit = {
      span: { start: offset, end: offset },
      text: isInBraces ? text.slice(1, -1) : text,
    };
    return { label: `${vendor.title} definition`, kind: 'value', edit };
  });
}
