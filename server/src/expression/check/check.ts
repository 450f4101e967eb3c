import { duplicateKeys } from '../../text/json/duplicate-keys';
import type { Comment } from '../../text/json/tree';
import { ProblemList, replacement, type Problem } from '../../text/problem';
import type { Analysis } from './analysis';
import { checkArguments } from './arguments';
import { checkComparison, checkResult } from './comparisons';
import { checkFields } from './fields';
import { checkBindings, checkName } from './names';
import { expressionRules } from './rules';

const nodeChecks = [checkName, checkFields, checkArguments, checkComparison];

export function checkExpression(analysis: Analysis): Problem[] {
  const { document, nodes } = analysis.syntax;
  const problems = new ProblemList();
  const addAll = (found: Iterable<Problem>): void => {
    for (const problem of found) problems.add(problem);
  };
  for (const comment of document.comments) problems.add(commentProblem(document.text, comment));
  addAll(duplicateKeys(document.root));
  addAll(checkBindings(analysis));
  addAll(checkResult(analysis));
  for (const node of nodes) for (const check of nodeChecks) addAll(check(node, analysis));
  return [...document.problems, ...problems.toArray()];
}

function commentProblem(text: string, comment: Comment): Problem {
  let { start, end } = comment;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  if (comment.startsLine) end += /^(?:\r\n|\r|\n)?/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
  return {
    rule: expressionRules.comment,
    span: comment,
    message: 'Custobar takes plain JSON, without comments. "Copy for Custobar" leaves them out.',
    fixes: [replacement('Remove the comment', { start, end }, '')],
  };
}
