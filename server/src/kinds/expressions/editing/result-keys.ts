import { nodeAtPath } from '../../../text/json/finding';
import { spotAt } from '../../../text/json/spot';
import { keysOf } from '../../../text/json/tree';
import type { Completion } from '../../features';
import type { File } from '../../kind';
import { completeAt } from '../../settings/choices';
import { expressionFile } from '../model/expression';
import { resultObjects, resultShape } from '../model/produces';

/** The keys that the transform's result still lacks, when its cases say what it produces. */
export async function completeResultKeys(
  { reader, source }: File,
  offset: number,
): Promise<Completion[]> {
  const { syntax } = await reader.get(expressionFile, source.path);
  for (const object of resultObjects(syntax.root)) {
    const spot = spotAt(source.text, object.json, offset);
    if (!spot?.isKey) continue;
    const present = keysOf(nodeAtPath(object.json, spot.path))
      .filter((key) => key !== spot.token)
      .map(({ value }) => value);
    const keys = (await reader.ifReady(resultShape, source.path))?.keysAt(spot.path) ?? [];
    return completeAt(
      spot,
      source.text,
      'field',
      keys.filter(({ value }) => !present.some((key) => key === value)),
    );
  }
  return [];
}
