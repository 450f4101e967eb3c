import { parseExpression } from '../../../expression/syntax/parse';
import type { Syntax } from '../../../expression/syntax/tree';
import { settingsText } from '../../../project/files';
import { kindNameOf } from '../../../project/naming';
import { Query, type Reader } from '../../../project/queries';
import type { FilePath } from '../../../text/paths';
import type { Problem } from '../../../text/problem';
import type { SourceText } from '../../../text/source-text';
import type { Flavor } from './flavor';
import { expressionSupport } from './support';

export interface ExpressionFile {
  readonly source: SourceText;
  readonly syntax: Syntax;
  /** What keeps it from being read as JSON. */
  readonly syntaxError?: Problem;
}

export const expressionFile = new Query(async (reader, path: FilePath): Promise<ExpressionFile> => {
  const { source, fault } = await reader.get(settingsText, path);
  const syntax = parseExpression(source.text);
  return { source, syntax, syntaxError: fault ?? syntax.document.problems[0] };
});

/** Nothing for a file that holds no expression. */
export async function flavorIfAny(reader: Reader, path: FilePath): Promise<Flavor | undefined> {
  const kindName = await reader.get(kindNameOf, path);
  return expressionSupport.in(reader).flavors.find(({ name }) => name === kindName);
}

export const flavorOf = new Query(async (reader, path: FilePath): Promise<Flavor> => {
  const flavor = await flavorIfAny(reader, path);
  if (!flavor) throw new Error(`${path} holds no expression.`);
  return flavor;
}, Object.is);
