import { spotAt } from '../../../text/json/spot';
import type { Completion } from '../../api/features';
import type { File } from '../../api/file-kind';
import { completeAt, missingKeys } from '../../json/choices';
import { expressionFile } from '../model/expression';
import { resultObjects } from '../model/produces';
import { resultShape } from '../model/result-shape';

/** The keys that the transform's result still lacks, when its cases say what it produces. */
export async function completeResultKeys(
  { reader, source }: File,
  offset: number,
): Promise<Completion[]> {
  const { syntax } = await reader.get(expressionFile, source.path);
  for (const object of resultObjects(syntax.root)) {
    const spot = spotAt(source.text, object.json, offset);
    if (!spot?.isKey) continue;
    const keys = (await reader.ifReady(resultShape, source.path))?.keysAt(spot.path) ?? [];
    return completeAt(spot, source.text, 'field', missingKeys(object.json, spot, keys));
  }
  return [];
}
