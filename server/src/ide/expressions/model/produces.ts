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
import type { FilePath } from '../../../text/paths';
import { replacement, type Problem } from '../../../text/problem';
import { countOf, quoted } from '../../../text/wording';
import type { ResultShape } from '../../datasets/result-shape';
import { expressionFile } from './expression';
import { checkResult, invalidResult, resultShape } from './result-shape';
import { expressionRun } from './run';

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

export const resultProblems = new Query(async (reader, path: FilePath): Promise<Problem[]> => {
  const shape = await reader.get(resultShape, path);
  if (!shape) return [];
  const { syntax } = await reader.get(expressionFile, path);
  const wrongKeys = unknownKeys(shape, syntax);
  const run = await reader.get(expressionRun, path);
  if (run.obstacle || run.inputs.builtInLabel) return wrongKeys;

  const program = compile(syntax.root);
  const byKey = new Map<string, { finding: Finding; label: string; count: number }>();
  for (const [index, context] of run.inputs.rows.contexts.entries()) {
    const outcome = program(context);
    const findings = outcome.failure ? [] : checkResult(shape, outcome.value);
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
  return [...wrongKeys, ...problems];
});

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
