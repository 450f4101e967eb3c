// What keeps a preview from having a result, and what may make its result incomplete.
import { basename } from 'node:path';
import type { Notice } from '../../../../../protocol/preview';
import { checkDefinition } from '../../../platforms/shopimind/check-definition';
import { definitionOf, type Model } from '../../../platforms/shopimind/model';
import type { Reader } from '../../../project/queries';
import { isError, placeFinding } from '../../../text/json/finding';
import { countOf } from '../../../text/wording';
import { syntaxObstacle } from '../../definitions/files';
import { placeOf } from '../../place';
import { firstError, obstacleAt, type Obstacle } from '../../preview/obstacle';
import { jsonFile } from '../../settings/json-file';
import { filledTable } from './tables';

/** A definition that is being typed could be any link of a path, so nothing is concluded meanwhile. */
export async function brokenDefinition(
  reader: Reader,
  model: Model,
): Promise<Obstacle | undefined> {
  const broken = model.definitions.find(({ isBroken }) => isBroken);
  return broken && syntaxObstacle(reader, broken.table);
}

/** Errors in the definitions and files behind `tables`. */
export async function tableNotices(
  reader: Reader,
  path: string,
  model: Model,
  tables: readonly string[],
): Promise<Notice[]> {
  const notices: Notice[] = [];
  for (const name of new Set(tables)) {
    const definition = definitionOf(model, name);
    const fault = definition && checkDefinition(model, definition).find(isError);
    if (fault) {
      const { source, document } = await reader.get(jsonFile, name);
      const { message, span } = placeFinding(fault, document.root);
      notices.push(
        obstacleAt(source, {
          span,
          message: `${basename(name)} has an error, so this may be wrong. ${message}`,
        }).obstacle,
      );
    }
    for (const { file, rejected, problems } of (await filledTable(reader, path, name)).files) {
      const error = firstError(problems);
      if (!error) continue;
      const what = rejected.length > 0 ? countOf(rejected.length, 'rejected row') : 'errors';
      const owner = definition ? 'records' : name;
      const text = `${basename(file.source.path)} has ${what}, so some ${owner} are missing here. ${error.message}`;
      notices.push({
        type: 'notice',
        tone: 'warning',
        text,
        place: placeOf(file.source, error.span),
      });
    }
  }
  return notices;
}
