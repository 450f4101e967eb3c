// `NAME.definition.json` and its records. Each request goes to the platform that the file is for.
import { basename, dirname, join } from 'node:path';
import { shopimindRules } from '../../platforms/shopimind/rules';
import { filesOfKind, type Listing } from '../../project/discovery';
import { stemOf } from '../../project/naming';
import type { Query, Reader } from '../../project/queries';
import { projectOf } from '../../project/root';
import { storeRules } from '../../store/load';
import { reportSpan } from '../../text/json/finding';
import { writeJson } from '../../text/json/write';
import { limits } from '../../text/limits';
import type { Problem, Rule } from '../../text/problem';
import { textRules } from '../../text/rules';
import { spanAt } from '../../text/span';
import { isObject, memberOf } from '../../text/value';
import { formatCount } from '../../text/wording';
import type { Completion, Rename } from '../features';
import type { File, FileFeatures, FileKind } from '../kind';
import { jsonFile } from '../settings/json-file';
import { shopimindDefinition } from '../shopimind/definition';
import { shopimindRecords } from '../shopimind/records';
import { emptyDefinition } from './empty';
import {
  definitionFiles,
  ownerOf,
  platformByKeys,
  platformOf,
  recordsFiles,
  type Platform,
} from './files';
import { definitionFeatures } from './shaped/definition';
import type { Dialect } from './shaped/dialect';
import { recordsFeatures } from './shaped/records';
import { abortFlag } from './stored-preview';

const rules = {
  unknownPlatform: {
    code: 'unknown-platform',
    severity: 'info',
    summary: "A definition's keys do not show its platform yet.",
  },
  orphanRecords: {
    code: 'orphan-records',
    severity: 'warning',
    summary: 'A records file has no definition of its name in the project.',
  },
} as const satisfies Record<string, Rule>;

const platformNames: Record<Platform, string> = {
  shopimind: 'ShopiMind',
  acton: 'Act-On',
  mautic: 'Mautic',
};

interface PlatformFeatures {
  readonly definition: FileFeatures;
  readonly records: FileFeatures;
}

const dialects: Record<Platform, () => Promise<PlatformFeatures>> = {
  shopimind: () => Promise.resolve({ definition: shopimindDefinition, records: shopimindRecords }),
  acton: async () => featuresOf((await import('../acton/dialect')).acton),
  mautic: async () => featuresOf((await import('../mautic/dialect')).mautic),
};

const ownedFiles = [recordsFiles, filesOfKind('query')];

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
  rules: [rules.unknownPlatform, ...Object.values(shopimindRules)],
  check: checkUnknownPlatform,
  complete: starters,
  previewFlags: [abortFlag],
  async isForeign({ reader, source }) {
    const { value, document } = await reader.get(jsonFile, source.path);
    const isStarted =
      isObject(value) && Object.keys(value).some((key) => key !== 'name' && key !== 'description');
    const looksLikeOne =
      platformByKeys(value) !== undefined || Array.isArray(memberOf(value, 'fields'));
    return document.problems.length === 0 && !looksLikeOne && (isStarted || !isObject(value));
  },
  async companions({ reader, source }, newPath) {
    const [oldName, newName] = [stemOf(source.path, 'definition'), stemOf(newPath, 'definition')];
    const renames: Rename[] = [];
    for (const listing of ownedFiles) {
      for (const from of (await reader.get(listing, await projectOf(reader, source.path))).paths) {
        if ((await reader.get(ownerOf, from)) !== source.path) continue;
        // Those that were beside it move with it.
        const folder = dirname(dirname(from) === dirname(source.path) ? newPath : from);
        renames.push({ from, to: join(folder, newName + basename(from).slice(oldName.length)) });
      }
    }
    return renames;
  },
  async dialect({ reader, source }) {
    const isListed = await isInListing(reader, definitionFiles, source.path);
    return isListed ? (await dialectOf(reader, source.path))?.definition : unlisted;
  },
};

export const recordsKind: FileKind = {
  name: 'records',
  naming: 'data',
  rules: [rules.orphanRecords, ...Object.values(storeRules)],
  previewFlags: [abortFlag],
  async check({ reader, source }) {
    if ((await reader.get(ownerOf, source.path)) !== undefined) return [];
    const name = stemOf(source.path, 'records').split('.')[0] ?? '';
    const message = `There is no ${name}.definition.json in the project, so ${basename(source.path)} is not read.`;
    return [
      {
        rule: rules.orphanRecords,
        isBlocking: true,
        span: { start: 0, end: Math.min(1, source.text.length) },
        message,
      },
    ];
  },
  async definitionPaths({ reader, source }) {
    const owner = await reader.get(ownerOf, source.path);
    return owner === undefined ? [] : [owner];
  },
  isForeign: async ({ reader, source }) => (await reader.get(ownerOf, source.path)) === undefined,
  async dialect({ reader, source }) {
    if (!(await isInListing(reader, recordsFiles, source.path))) return unlisted;
    const owner = await reader.get(ownerOf, source.path);
    return owner === undefined ? undefined : (await dialectOf(reader, owner))?.records;
  },
};

async function isInListing(
  reader: Reader,
  listing: Query<Listing>,
  path: string,
): Promise<boolean> {
  return (await reader.get(listing, await projectOf(reader, path))).paths.includes(path);
}

async function dialectOf(
  reader: Reader,
  definition: string,
): Promise<PlatformFeatures | undefined> {
  const platform = await reader.get(platformOf, definition);
  return platform && dialects[platform]();
}

function featuresOf(dialect: Dialect): PlatformFeatures {
  return { definition: definitionFeatures(dialect), records: recordsFeatures(dialect) };
}

async function checkUnknownPlatform({ reader, source }: File): Promise<readonly Problem[]> {
  const { document } = await reader.get(jsonFile, source.path);
  if (document.problems.length > 0 && source.text.trim() !== '') return document.problems;
  const message =
    'Which platform is this definition for? Pick a starter from the completions, or set "platform" in rulelens.json.';
  return [
    { rule: rules.unknownPlatform, isBlocking: true, span: reportSpan(document.root), message },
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
  return (['shopimind', 'acton', 'mautic'] as const).map((platform) => {
    const text = writeJson(emptyDefinition(platform, name));
    const edit = {
      span: { start: offset, end: offset },
      text: isInBraces ? text.slice(1, -1) : text,
    };
    return { label: `${platformNames[platform]} definition`, kind: 'value', edit };
  });
}
