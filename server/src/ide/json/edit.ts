// Adds to a JSON file that the user owns, leaving every other character as it is.
import { fileExists, openDocument, settingsText } from '../../project/files';
import type { QueryContext } from '../../project/queries';
import { indentOf } from '../../text/json/format';
import { parseJson } from '../../text/json/parse';
import {
  childNodes,
  commentsIn,
  propertyOf,
  type ArrayNode,
  type JsonDocument,
  type JsonNode,
  type ObjectNode,
} from '../../text/json/tree';
import { writeJson } from '../../text/json/write';
import type { FilePath } from '../../text/paths';
import { lineBreakOf, type SourceText } from '../../text/source-text';
import { spanAt, type TextEdit } from '../../text/span';
import type { JsonValue } from '../../text/value';
import type { FileEdit } from '../api/features';

type Path = readonly (string | number)[];

/** The index -1 appends to a list. Undefined when the file is too broken to edit safely. */
export async function setInJsonFile(
  queries: QueryContext,
  file: FilePath,
  path: Path,
  value: JsonValue,
): Promise<FileEdit | undefined> {
  const { source, error } = await queries.get(settingsText, file);
  // An editor may still hold the text of a file that has been deleted.
  const isNew = !(await queries.get(fileExists, file)) && !(await queries.get(openDocument, file));
  if (error && !isNew) return undefined;
  if (source.text.trim() === '') {
    return {
      source,
      isNew,
      edits: [{ span: spanAt(0), text: `${writeJson(nest(path, value))}\n` }],
    };
  }
  const document = parseJson(source.text);
  const edits =
    document.diagnostics.length === 0
      ? editsFor(source, document, document.root, path, value)
      : undefined;
  return edits && { source, edits };
}

function editsFor(
  source: SourceText,
  document: JsonDocument,
  node: JsonNode,
  path: Path,
  value: JsonValue,
): TextEdit[] | undefined {
  const [step, ...rest] = path;
  if (step === undefined) return [{ span: node, text: writeJson(value) }];
  if (typeof step === 'number') {
    if (node.type !== 'array') return undefined;
    const item = node.items[step];
    return item
      ? editsFor(source, document, item, rest, value)
      : append(source, document, node, writeJson(nest(rest, value)));
  }
  if (node.type !== 'object') return undefined;
  const existing = propertyOf(node, step);
  if (existing) return editsFor(source, document, existing.value, rest, value);
  return append(source, document, node, `${JSON.stringify(step)}: ${writeJson(nest(rest, value))}`);
}

function append(
  source: SourceText,
  document: JsonDocument,
  container: ArrayNode | ObjectNode,
  member: string,
): TextEdit[] {
  const last = childNodes(container).at(-1);
  const isOnOneLine = source.lineAt(container.start) === source.lineAt(container.end);
  if (last && isOnOneLine && !member.includes('\n')) {
    return [{ span: spanAt(last.end), text: `, ${member}` }];
  }

  const [lineBreak, unit] = [lineBreakOf(source.text), indentOf(source.text)];
  const outer = /^\s*/.exec(source.lineText(source.lineAt(container.start)))?.[0] ?? '';
  const lines = member
    .split('\n')
    .map(
      (line) =>
        outer + unit + line.replace(/^(?: {2})+/, (spaces) => unit.repeat(spaces.length / 2)),
    );
  const afterLast = last?.end ?? container.start + 1;
  const afterComments =
    commentsIn(document, { start: afterLast, end: container.end }).at(-1)?.end ?? afterLast;
  const kept = source.text.slice(afterLast, afterComments);
  const text = (last ? ',' : '') + kept + ['', ...lines, outer].join(lineBreak);
  return [{ span: { start: afterLast, end: container.end - 1 }, text }];
}

function nest(path: Path, value: JsonValue): JsonValue {
  return path.reduceRight(
    (inner: JsonValue, step) => (typeof step === 'number' ? [inner] : { [step]: inner }),
    value,
  );
}
