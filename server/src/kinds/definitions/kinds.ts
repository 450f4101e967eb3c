// `NAME.definition.json` and its records. Each request goes to the platform that the file is for.
import { basename } from 'node:path';
import { shopimindRules } from '../../platforms/shopimind/rules';
import { stemOf } from '../../project/naming';
import type { Reader } from '../../project/queries';
import { storeRules } from '../../store/load';
import { reportSpan } from '../../text/json/finding';
import { writeJson } from '../../text/json/write';
import type { Problem, Rule } from '../../text/problem';
import { isObject, memberOf } from '../../text/value';
import type { Completion } from '../features';
import type { File, FileFeatures, FileKind } from '../kind';
import { jsonFile } from '../settings/json-file';
import { shopimindDefinition } from '../shopimind/definition';
import { shopimindRecords } from '../shopimind/records';
import { emptyDefinition } from './empty';
import { ownerOf, platformByKeys, platformOf, type Platform } from './files';
import { definitionFeatures } from './shaped/definition';
import { type Dialect } from './shaped/dialect';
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
  dialect: async ({ reader, source }) => (await dialectOf(reader, source.path))?.definition,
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
        span: { start: 0, end: Math.min(1, source.text.length) },
        message,
      },
    ];
  },
  isForeign: async ({ reader, source }) => (await reader.get(ownerOf, source.path)) === undefined,
  async dialect({ reader, source }) {
    const owner = await reader.get(ownerOf, source.path);
    return owner === undefined ? undefined : (await dialectOf(reader, owner))?.records;
  },
};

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
  return [{ rule: rules.unknownPlatform, span: reportSpan(document.root), message }];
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
