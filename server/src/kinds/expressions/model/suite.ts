// Runs a cases file against its filter or transform.
import { basename, dirname, join } from 'node:path';
import type {
  BranchCoverage,
  Case,
  CaseResult,
  Suite,
  SuiteResult,
} from '../../../../../protocol/cases';
import { branchesOf, timesTaken, type Branch } from '../../../expression/evaluate/branches';
import { notationOf } from '../../../expression/explain/why';
import { fileExists, folderEntries } from '../../../project/files';
import { kindNameOf, stemOf } from '../../../project/naming';
import { Query, type Reader } from '../../../project/queries';
import { writeBounded, writeBrief } from '../../../text/json/write';
import type { SourceText } from '../../../text/source-text';
import type { Span } from '../../../text/span';
import { areEqual, isObject, setOwn, type JsonObject, type JsonValue } from '../../../text/value';
import { placeOf } from '../../place';
import { explanationOf, traceSample, verdictOf, type Traced } from './active-sample';
import { casesFile, type CasesFile, type ReadCase } from './cases';
import { expressionFile, flavorOf } from './expression';
import { filter } from './filter';
import { isMatch } from './run';
import { transform } from './transform';

const longestDiffSide = 1_000_000;

/** The filters and transforms that a cases file stands beside. There should be exactly one. */
export async function subjectsOf(reader: Reader, casesPath: string): Promise<string[]> {
  const [folder, stem] = [dirname(casesPath), stemOf(casesPath, 'cases')];
  const onDisk = (await reader.get(folderEntries, folder)).map(({ name }) => name);
  const names = new Set([
    `${stem}.filter.json`,
    `${stem}.transform.json`,
    ...onDisk.filter((name) => name.startsWith(stem)),
  ]);
  const subjects: string[] = [];
  for (const path of [...names].map((name) => join(folder, name))) {
    const kindName = (await reader.get(fileExists, path)) && (await reader.get(kindNameOf, path));
    const isExpression = kindName === filter.name || kindName === transform.name;
    if (isExpression && stemOf(path, kindName) === stem) subjects.push(path);
  }
  return subjects;
}

export function subjectFault(casesPath: string, subjects: readonly string[]): string | undefined {
  const stem = stemOf(casesPath, 'cases');
  if (subjects.length === 0)
    return `There is no ${stem}.filter.json or ${stem}.transform.json beside these cases.`;
  if (subjects.length === 1) return undefined;
  return `These cases could be for ${subjects.map((path) => basename(path)).join(' or ')}. Rename one of them.`;
}

export function suiteOf({ source, cases }: CasesFile): Suite {
  return {
    path: source.path,
    cases: cases.filter(isTest).map((test) => describeCase(source, test)),
  };
}

export const suiteRun = new Query((reader, casesPath) => runCases(reader, casesPath));

export async function runCases(
  reader: Reader,
  casesPath: string,
  ids?: readonly string[],
): Promise<SuiteResult> {
  const { source, cases, error } = await reader.get(casesFile, casesPath);
  const tests = cases.filter(isTest);
  const nothing = {
    path: casesPath,
    results: [],
    coverage: [],
    sampleCount: cases.length - tests.length,
  };
  const stoppedBy = (text: SourceText, fault: { message: string; span: Span }): SuiteResult => ({
    ...nothing,
    failure: { message: fault.message, place: placeOf(text, fault.span) },
  });
  if (error) return stoppedBy(source, error);
  const subjects = await subjectsOf(reader, casesPath);
  const [message, subject = ''] = [subjectFault(casesPath, subjects), subjects[0]];
  if (message) return { ...nothing, failure: { message } };
  const file = await reader.get(expressionFile, subject);
  if (file.syntaxError) return stoppedBy(file.source, file.syntaxError);

  const flavor = await reader.get(flavorOf, subject);
  const branches = branchesOf(file.syntax).map((branch) => ({ branch, times: 0 }));
  const results: CaseResult[] = [];
  for (const test of tests.filter(({ id }) => ids?.includes(id) ?? true)) {
    const traced = traceSample(
      { ...file, flavor },
      { id: test.id, label: test.name, context: test.input },
    );
    results.push({ ...describeCase(source, test), ...judge(traced, test.expect) });
    for (const tally of branches) tally.times += timesTaken(tally.branch, traced.trace);
    if (reader.isDue()) await reader.pause();
  }
  return {
    ...nothing,
    results,
    coverage: branches.map(({ branch, times }) => describeBranch(file.source, branch, times)),
  };
}

function isTest(test: ReadCase): test is ReadCase & { expect: JsonValue } {
  return test.expect !== undefined;
}

function describeCase(source: SourceText, { id, name, node }: ReadCase): Case {
  return { id, name, place: placeOf(source, node) };
}

function judge(traced: Traced, expected: JsonValue): Omit<CaseResult, keyof Case> {
  const { outcome } = traced.trace;
  if (outcome.failure) {
    const line = traced.source.lineAt(outcome.failure.span.start) + 1;
    return {
      status: 'errored',
      message: `${outcome.failure.message} (${basename(traced.source.path)}, line ${line})`,
    };
  }
  // A filter that gives null does not match, and that is what `false` asks about.
  const asksForVerdict = traced.flavor.use === 'condition' && typeof expected === 'boolean';
  const actual = asksForVerdict ? isMatch(outcome) : outcome.value;
  if (areEqual(actual, expected)) return { status: 'passed' };
  return {
    status: 'failed',
    message: asksForVerdict
      ? `Expected ${expected ? 'a match' : 'no match'}, but ${verdictOf(outcome, traced.flavor)}: ${explanationOf(traced)}`
      : describeDifference(expected, actual, ''),
    expected: writeBounded(withSortedKeys(expected), longestDiffSide),
    actual: writeBounded(withSortedKeys(actual), longestDiffSide),
  };
}

/** Names the first place where two unequal values differ. */
function describeDifference(
  expected: JsonValue | undefined,
  actual: JsonValue | undefined,
  path: string,
): string {
  const [left, right] = [membersOf(expected), membersOf(actual)];
  if (left && right && Array.isArray(expected) === Array.isArray(actual)) {
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const [a, b] = [left.get(key), right.get(key)];
      if (a === undefined || b === undefined || !areEqual(a, b))
        return describeDifference(a, b, path ? `${path}.${key}` : key);
    }
  }
  const brief = (value: JsonValue | undefined): string =>
    value === undefined ? 'nothing' : writeBrief(value, 60);
  return `Expected ${brief(expected)}${path && ` at ${path}`}, but got ${brief(actual)}.`;
}

function membersOf(value: JsonValue | undefined): Map<string, JsonValue> | undefined {
  return Array.isArray(value) || isObject(value) ? new Map(Object.entries(value)) : undefined;
}

function withSortedKeys(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isObject(value)) return value;
  const sorted: JsonObject = {};
  for (const key of Object.keys(value).sort())
    setOwn(sorted, key, withSortedKeys(value[key] ?? null));
  return sorted;
}

function describeBranch(
  source: SourceText,
  { call, node, name }: Branch,
  times: number,
): BranchCoverage {
  const label = node
    ? `${name} of "${call.head.value}": ${notationOf(node)}`
    : `the "else" that this "if" leaves out`;
  return { label, place: placeOf(source, node?.json ?? call.head), timesTaken: times };
}
