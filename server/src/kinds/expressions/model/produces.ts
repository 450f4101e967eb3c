// Checks a transform's results as the kind of record that its cases file says it produces.
import { basename } from 'node:path';
import { forForm } from '../../../expression/builtins/bindings';
import { parameterAt } from '../../../expression/builtins/builtin';
import { list } from '../../../expression/builtins/lists';
import { combine, keepNulls } from '../../../expression/builtins/objects';
import { compile } from '../../../expression/evaluate/program';
import {
  bodyIndex,
  type Expression,
  type ObjectLiteral,
  type Syntax,
} from '../../../expression/syntax/tree';
import { Query } from '../../../project/queries';
import { isError, reportSpan, type Finding } from '../../../text/json/finding';
import { writeBrief } from '../../../text/json/write';
import { replacement, type Problem, type Rule } from '../../../text/problem';
import { isObject, type JsonValue } from '../../../text/value';
import { countOf, quoted } from '../../../text/wording';
import { type ResultShape } from '../../data/result-shape';
import { shapeNamed } from '../../named-rows';
import { casesBeside } from './cases';
import { expressionFile, flavorOf } from './expression';
import { expressionRun } from './run';

export const invalidResult: Rule = {
  code: 'invalid-result',
  severity: 'warning',
  summary:
    "A transform's result is not a valid record of the kind that it `produces`. An error for a key that cannot stand there.",
};

export const resultShape = new Query(async (reader, path): Promise<ResultShape | undefined> => {
  const flavor = await reader.get(flavorOf, path);
  const name =
    flavor.use === 'value'
      ? (await casesBeside(reader, path, flavor.name))?.produces?.value
      : undefined;
  return name === undefined ? undefined : shapeNamed(reader, path, name);
});

/** A result may be one record, a list of them, or null for none. */
export function checkResult(shape: ResultShape, result: JsonValue): Finding[] {
  return (Array.isArray(result) ? result : [result]).flatMap((record) => {
    if (isObject(record)) return shape.check(record);
    return record === null
      ? []
      : {
          rule: invalidResult,
          severity: 'error',
          path: [],
          message: `A record is an object, not ${writeBrief(record, 40)}.`,
        };
  });
}

/** The objects written in the transform that become its records. */
export function resultObjects(node: Expression): ObjectLiteral[] {
  if (node.kind === 'object') return [node];
  if (node.kind !== 'call' || !node.builtin) return [];
  const { builtin } = node;
  const isPassedOn = (index: number): boolean =>
    [combine, keepNulls, list].includes(builtin) ||
    parameterAt(builtin, index)?.role === 'result' ||
    (builtin === forForm && index === bodyIndex);
  return node.args.filter((_, index) => isPassedOn(index)).flatMap(resultObjects);
}

export const resultProblems = new Query(
  async (reader, path): Promise<{ problems: Problem[]; rejectedCount: number } | undefined> => {
    const shape = await reader.get(resultShape, path);
    if (!shape) return undefined;
    const { syntax } = await reader.get(expressionFile, path);
    const wrongKeys = unknownKeys(shape, syntax);
    const run = await reader.get(expressionRun, path);
    if (run.obstacle || run.inputs.builtInLabel) return { problems: wrongKeys, rejectedCount: 0 };

    const program = compile(syntax.root);
    const byKey = new Map<string, { finding: Finding; label: string; count: number }>();
    let rejectedCount = 0;
    for (const [index, context] of run.inputs.rows.contexts.entries()) {
      const outcome = program(context);
      const findings = outcome.failure ? [] : checkResult(shape, outcome.value);
      if (findings.some(isError)) rejectedCount++;
      for (const [key, finding] of new Map(
        // Of several about one key, the last counts, so errors go last.
        findings
          .toSorted((a, b) => Number(isError(a)) - Number(isError(b)))
          .map((each) => [String(each.path[0] ?? ''), each]),
      )) {
        const tally = byKey.get(key) ?? {
          finding,
          label: run.inputs.rows.labelAt(index),
          count: 0,
        };
        byKey.set(key, { ...tally, count: tally.count + 1 });
      }
      if (reader.isDue()) {
        await reader.pause({
          title: `Checking the results of ${basename(path)}`,
          share: index / run.verdicts.length,
        });
      }
    }

    const objects = resultObjects(syntax.root);
    const problems = [...byKey].flatMap(([name, { finding, label, count }]): Problem[] => {
      const key = objects
        .flatMap(({ properties }) => properties)
        .findLast((property) => property.key.value === name)?.key;
      if (key && finding.isOnKey && finding.path.length === 1) return [];
      const message = `For ${countOf(count, 'input')}, such as ${quoted(label)}: ${finding.message}`;
      return [
        { rule: invalidResult, span: key ?? reportSpan((objects[0] ?? syntax.root).json), message },
      ];
    });
    return { problems: [...wrongKeys, ...problems], rejectedCount };
  },
);

function unknownKeys(shape: ResultShape, { root }: Syntax): Problem[] {
  return resultObjects(root)
    .flatMap(({ properties }) => properties)
    .flatMap(({ key }) => {
      const finding = key.isClosed
        ? shape.check({ [key.value]: null }).find(({ isOnKey }) => isOnKey)
        : undefined;
      if (!finding) return [];
      const { message, instead } = finding;
      const fixes =
        typeof instead === 'string'
          ? [replacement(`Change to ${quoted(instead)}`, key, JSON.stringify(instead))]
          : undefined;
      const severity = isError(finding) ? 'error' : undefined;
      return { rule: invalidResult, severity, span: key, message, fixes };
    });
}
