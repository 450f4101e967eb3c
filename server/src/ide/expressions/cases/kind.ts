import { kindNameOf } from '../../../project/naming';
import { keysOf, propertyOf } from '../../../text/json/tree';
import type { FilePath } from '../../../text/paths';
import type { Problem, Rule } from '../../../text/problem';
import { shorten } from '../../../text/wording';
import type { Lens } from '../../api/features';
import type { File, FileKind } from '../../api/file-kind';
import { completeFromSchema, hoverFromSchema } from '../../json/assist';
import { unknownKey } from '../../json/validate';
import { casesFile, resolveSource } from '../model/cases';
import { environmentOf } from '../model/environment';
import { flavorOf } from '../model/expression';
import { sourceRows } from '../model/source';
import { subjectFault, subjectsOf } from '../model/subjects';
import { runCases, suiteOf, suiteRun } from '../model/suite';
import { resultNames } from '../model/support';
import { schemaFor } from './schema';

export const casesRules = {
  unknownSource: {
    code: 'unknown-source',
    severity: 'error',
    summary:
      '`source` names neither a readable data file in the project nor a definition. A warning for a filter, which has no use for one.',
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
  check,
  complete: async (file, offset) => completeFromSchema(file.source, offset, await schemaFor(file)),
  hover: async (file, offset) => hoverFromSchema(file.source, offset, await schemaFor(file)),
  lenses,
  // Test suites of all sorts have files of this name.
  isForeign: async ({ reader, source }) => (await subjectsOf(reader, source.path)).length === 0,
  suite: async ({ reader, source }) => suiteOf(await reader.get(casesFile, source.path)),
  runSuite: ({ reader, source }, caseIds) => runCases(reader, source.path, caseIds),
};

async function check(file: File): Promise<Problem[]> {
  const { reader, source } = file;
  const subjects = await subjectsOf(reader, source.path);
  const message = subjectFault(source.path, subjects);
  const orphan = message
    ? [
        {
          rule: casesRules.orphanCases,
          isBlocking: true,
          span: { start: 0, end: Math.min(1, source.text.length) },
          message,
        },
      ]
    : [];
  return [
    ...(await reader.get(casesFile, source.path)).problems,
    ...orphan,
    ...(await checkFilterInputs(file, subjects[0])),
    ...(await checkSource(file, subjects[0])),
    ...(await checkProduces(file)),
  ];
}

/** A transform takes any variable that its cases supply. A filter has only its own. */
async function checkFilterInputs(
  { reader, source }: File,
  subject: FilePath | undefined,
): Promise<Problem[]> {
  const environment =
    subject === undefined ? undefined : await environmentOf(reader, subject, 'checking');
  if (environment?.use !== 'condition') return [];
  const known = [...environment.variables.keys()];
  return (await reader.get(casesFile, source.path)).cases.flatMap(({ node }) =>
    keysOf(propertyOf(node, 'input')?.value)
      .filter((key) => !known.includes(key.value))
      .map((key) => unknownKey(key, known, 'variable')),
  );
}

async function checkSource(
  { reader, source }: File,
  subject: FilePath | undefined,
): Promise<Problem[]> {
  const { sourceName: span } = await reader.get(casesFile, source.path);
  if (!span?.isClosed) return [];
  const rule = casesRules.unknownSource;
  if (subject && (await reader.get(flavorOf, subject)).use === 'condition') {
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
  const [notice] = (await reader.ifReady(sourceRows, resolved.path))?.notices ?? [];
  if (!notice) return [];
  const message = `${notice.text} (line ${(notice.place?.start.line ?? 0) + 1})`;
  return [{ rule, span, severity: notice.tone === 'bad' ? 'error' : 'warning', message }];
}

async function checkProduces({ reader, source }: File): Promise<Problem[]> {
  const { produces } = await reader.get(casesFile, source.path);
  const known = await resultNames(reader, source.path);
  return produces?.isClosed && !known.includes(produces.value)
    ? [unknownKey(produces, known, 'kind of result')]
    : [];
}

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const suite = await reader.ifReady(suiteRun, source.path);
  return (suite?.results ?? []).map(({ place, status, message = '' }) => ({
    offset: source.offsetAt(place.start),
    title: status === 'passed' ? '✓ passes' : `✗ ${shorten(message, 120)}`,
  }));
}
