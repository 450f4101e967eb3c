import { dirname, extname } from 'node:path';
import baseSchema from '../../../../schemas/cases.schema.json';
import { commonestValues, describeType } from '../../expression/types/describe';
import { isUnknown, presentKinds, type Type } from '../../expression/types/type';
import { isConfigured, projectOf } from '../../project/configuration';
import { folderEntries } from '../../project/files';
import { dataExtensions, kindNameOf } from '../../project/naming';
import type { Problem, Rule } from '../../text/problem';
import { shorten } from '../../text/wording';
import type { Lens } from '../features';
import type { File, FileKind } from '../kind';
import { asSchema, completeFromSchema, hoverFromSchema, type Schema } from '../settings/assist';
import { casesFile, resolveSource } from './model/cases';
import { environmentOf } from './model/environment';
import { flavorOf } from './model/expression';
import { runCases, subjectFault, subjectsOf, suiteOf, suiteRun } from './model/suite';
import { sourceFile } from './model/transform';

const rules = {
  unknownSource: {
    code: 'unknown-source',
    severity: 'error',
    summary:
      '`source` names no readable data file in the project. A warning for a filter, which has no use for one.',
  },
  orphanCases: {
    code: 'orphan-cases',
    severity: 'warning',
    summary: 'A cases file has no filter or transform of its name beside it, or has both.',
  },
} as const satisfies Record<string, Rule>;

export const casesKind: FileKind = {
  name: 'cases',
  naming: 'suffix',
  rules: Object.values(rules),
  check,
  complete: async (file, offset) => completeFromSchema(file.source, offset, await schemaFor(file)),
  hover: async (file, offset) => hoverFromSchema(file.source, offset, await schemaFor(file)),
  lenses,
  suite: async (file) =>
    (await isForeign(file))
      ? undefined
      : suiteOf(await file.reader.get(casesFile, file.source.path)),
  runSuite: ({ reader, source }, caseIds) => runCases(reader, source.path, caseIds),
};

async function check(file: File): Promise<Problem[]> {
  const { reader, source } = file;
  const subjects = await subjectsOf(reader, source.path);
  const message = subjectFault(source.path, subjects);
  if (await isForeign(file)) return [];
  const orphan = message
    ? [
        {
          rule: rules.orphanCases,
          span: { start: 0, end: Math.min(1, source.text.length) },
          message,
        },
      ]
    : [];
  return [
    ...(await reader.get(casesFile, source.path)).problems,
    ...orphan,
    ...(await checkSource(file, subjects[0])),
  ];
}

/** Test suites of all sorts have files of this name. */
async function isForeign({ reader, source }: File): Promise<boolean> {
  if (await isConfigured(reader, await projectOf(reader, source.path))) return false;
  return (await subjectsOf(reader, source.path)).length === 0;
}

async function checkSource(
  { reader, source }: File,
  subject: string | undefined,
): Promise<Problem[]> {
  const { sourceName: span } = await reader.get(casesFile, source.path);
  if (!span?.isClosed) return [];
  const rule = rules.unknownSource;
  if (subject && (await reader.get(flavorOf, subject)).name === 'filter') {
    return [
      {
        rule,
        span,
        severity: 'warning',
        message: 'A filter runs on customers and events, so "source" is not used.',
      },
    ];
  }
  const resolved = await resolveSource(reader, source.path, span.value);
  if ('fault' in resolved) return [{ rule, span, message: resolved.fault }];
  // A file of a known kind reports its own problems. Any other has only this place to.
  if (await reader.get(kindNameOf, resolved.path)) return [];
  const [notice] = (await reader.ifReady(sourceFile, resolved.path))?.dataset.notices ?? [];
  if (!notice) return [];
  const message = `${notice.text} (line ${(notice.place?.start.line ?? 0) + 1})`;
  return [{ rule, span, severity: notice.tone === 'bad' ? 'error' : 'warning', message }];
}

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const suite = await reader.ifReady(suiteRun, source.path);
  return (suite?.results ?? []).map(({ place, status, message = '' }) => ({
    offset: source.offsetAt(place.start),
    title: status === 'passed' ? '✓ passes' : `✗ ${shorten(message, 120)}`,
  }));
}

/** The schema file, with the project's own variables, fields, values and data files filled in. */
async function schemaFor({ reader, source }: File): Promise<Schema> {
  const [subject] = await subjectsOf(reader, source.path);
  const environment =
    subject === undefined ? undefined : await environmentOf(reader, subject, 'suggesting');
  const variables = [...(environment?.variables ?? [])].map(
    ([name, { type, doc }]) => [name, schemaOfType(type, doc)] as const,
  );
  const neighbours = (await reader.get(folderEntries, dirname(source.path)))
    .map(({ name }) => name)
    .filter(
      (name) =>
        dataExtensions.includes(extname(name).slice(1)) &&
        !/(?:^rulelens|\.(?:cases|filter|transform))\.json$/.test(name),
    );

  const { cases, source: sourceKey } = baseSchema.properties;
  const { input, expect } = cases.items.properties;
  const caseKeys = {
    ...cases.items.properties,
    input: { ...input, properties: Object.fromEntries(variables) },
    expect: environment?.use === 'condition' ? { ...expect, type: 'boolean' } : expect,
  };
  return asSchema({
    ...baseSchema,
    properties: {
      ...baseSchema.properties,
      source: { ...sourceKey, examples: neighbours },
      cases: { ...cases, items: { ...cases.items, properties: caseKeys } },
    },
  });
}

const schemaTypes = {
  boolean: 'boolean',
  integer: 'number',
  decimal: 'number',
  string: 'string',
  list: 'array',
  object: 'object',
};
const mostExamples = 50;

function schemaOfType(type: Type, doc?: string): Schema {
  const seen = commonestValues(type)
    .slice(0, mostExamples)
    .map(([value]) => value);
  const fields = [...(type.fields ?? [])].map(
    ([name, field]) => [name, schemaOfType(field.type, field.doc)] as const,
  );
  return {
    description: doc ?? describeType(type),
    type: isUnknown(type)
      ? undefined
      : [
          ...new Set(
            presentKinds(type).flatMap((kind) => (kind === 'null' ? [] : schemaTypes[kind])),
          ),
        ],
    properties: Object.fromEntries(fields),
    items: type.element && schemaOfType(type.element),
    examples: [
      ...new Set([
        ...seen.filter((value) => typeof value === 'string'),
        ...(type.documentedValues?.keys() ?? []),
      ]),
    ],
  };
}
