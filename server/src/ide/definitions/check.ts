// The problems of a definition, and what they mean for the results that rest on it.
import { basename } from 'node:path';
import type { Notice } from '../../../../protocol/preview';
import type { Reader } from '../../project/queries';
import { placeFinding } from '../../text/json/finding';
import { asDefinition, type DefinitionPath, type FilePath } from '../../text/paths';
import type { Problem } from '../../text/problem';
import { countOf } from '../../text/wording';
import { placeOf } from '../api/place';
import { jsonFile } from '../json/json-file';
import { checkAgainstSchema, withoutRepeats } from '../json/validate';
import { firstError, obstacleAt, type Obstacle } from '../preview/no-result';
import { isSystemTable } from '../tables/system-table';
import { dialectOf, syntaxObstacle } from './files';
import type { DataModel } from './model';
import { tableNamed } from './storage';

export async function checkDefinition(reader: Reader, path: DefinitionPath): Promise<Problem[]> {
  const { document } = await reader.get(jsonFile, path);
  const dialect = await dialectOf(reader, path);
  if (!dialect || document.problems.length > 0) return [...document.problems];
  const findings = (await dialect.check?.(reader, path)) ?? [];
  return withoutRepeats(
    checkAgainstSchema(document, dialect.validate, dialect.schemaOptions),
    findings.map((finding) => placeFinding(finding, document.root)),
  );
}

/** A definition that is being typed could be any link of a path, so nothing is concluded meanwhile. */
export async function brokenDefinition(
  reader: Reader,
  { definitions }: DataModel,
): Promise<Obstacle | undefined> {
  const broken = definitions.find(({ isBroken }) => isBroken);
  return broken && syntaxObstacle(reader, broken.table);
}

/** Errors in the definitions and files behind `tables`, in the project that `path` is in. */
export async function tableNotices(
  reader: Reader,
  path: FilePath,
  tables: readonly string[],
): Promise<Notice[]> {
  const notices: Notice[] = [];
  for (const name of new Set(tables)) {
    const isSystem = isSystemTable(reader, name);
    const definitionError = isSystem
      ? undefined
      : firstError(await checkDefinition(reader, asDefinition(name)));
    if (definitionError) {
      const { source } = await reader.get(jsonFile, asDefinition(name));
      const message = `${basename(name)} has an error, so this may be wrong. ${definitionError.message}`;
      notices.push(obstacleAt(source, { ...definitionError, message }).obstacle);
    }
    for (const { file, rejected, problems } of (await tableNamed(reader, path, name)).files) {
      const error = firstError(problems);
      if (!error) continue;
      const what = rejected.length > 0 ? countOf(rejected.length, 'rejected row') : 'errors';
      const text = `${basename(file.source.path)} has ${what}, so some ${isSystem ? name : 'records'} are missing here. ${error.message}`;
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
