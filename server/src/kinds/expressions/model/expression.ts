import { parseExpression } from '../../../expression/syntax/parse';
import type { Syntax } from '../../../expression/syntax/tree';
import { settingsText } from '../../../project/files';
import { kindNameOf } from '../../../project/naming';
import { Query } from '../../../project/queries';
import type { Problem } from '../../../text/problem';
import type { SourceText } from '../../../text/source-text';
import { filter } from './filter';
import type { Flavor } from './flavor';
import { transform } from './transform';

export interface ExpressionFile {
  readonly source: SourceText;
  readonly syntax: Syntax;
  /** What keeps it from being read as JSON. */
  readonly syntaxError?: Problem;
}

export const expressionFile = new Query(async (reader, path): Promise<ExpressionFile> => {
  const { source, fault } = await reader.get(settingsText, path);
  const syntax = parseExpression(source.text);
  return { source, syntax, syntaxError: fault ?? syntax.document.problems[0] };
});

export const flavorOf = new Query(
  async (reader, path): Promise<Flavor> =>
    (await reader.get(kindNameOf, path)) === filter.name ? filter : transform,
  Object.is,
);
