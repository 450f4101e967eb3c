import { cursorContextAt } from '../../../text/json/cursor';
import type { Completion } from '../../api/features';
import type { File } from '../../api/file-kind';
import { completeAt, missingKeys } from '../../json/choices';
import { expressionFile } from '../model/expression';
import { resultObjects } from '../model/produces';
import { resultShape } from '../model/result-shape';

/** The keys that the transform's result still lacks, when its cases say what it produces. */
export async function completeResultKeys(
  { queries, source }: File,
  offset: number,
): Promise<Completion[]> {
  const { syntax } = await queries.get(expressionFile, source.path);
  for (const object of resultObjects(syntax.root)) {
    const cursor = cursorContextAt(source.text, object.json, offset);
    if (!cursor?.isKey) continue;
    const keys = (await queries.ifReady(resultShape, source.path))?.keysAt(cursor.path) ?? [];
    return completeAt(cursor, source.text, 'field', missingKeys(object.json, cursor, keys));
  }
  return [];
}
