// A file's columns as they are written, before it is known what the file is.
import { basename } from 'node:path';
import { isTableFile } from '../../data/rows/format';
import { columnsOf, valueUnder } from '../../data/rows/json-columns';
import type { ReadColumn, RowSet } from '../../data/rows/rows';
import { Query, type QueryContext } from '../../project/queries';
import { sourceOf } from '../../project/sources';
import { writeText } from '../../text/json/write';
import type { FilePath } from '../../text/paths';
import { UserError } from '../api/features';
import { readDataFile } from '../datasets/data-file';
import { firstError } from '../preview/no-result';
import { usualHeaders } from './known-headers';

export interface SurveyedColumn extends ReadColumn {
  /** Of the first rows, as text. Empty where a row has no value. */
  readonly cells: readonly string[];
}

export interface Survey {
  readonly file: RowSet;
  readonly columns: readonly SurveyedColumn[];
}

const rowsSampled = 2_000;

/** All cells stay text. The file's settings apply, except for those of its columns. */
export const surveyOf = new Query(async (queries, path: FilePath): Promise<Survey> => {
  const settings = { ...(await queries.get(sourceOf, path)), columns: new Map() };
  const file = await readDataFile(
    queries,
    path,
    { usualHeaders, typeOfColumn: (name) => (isTableFile(path) && name ? 'string' : undefined) },
    settings,
  );
  const sample = file.rows.slice(0, rowsSampled);
  const columns = (await columnsOf(file, queries))
    .filter(({ name }) => name !== '')
    .map((column) => ({
      ...column,
      cells: sample.map((row) => {
        const value = valueUnder(row, column.name) ?? '';
        return writeText(value);
      }),
    }));
  return { file, columns };
});

/** Throws when the file has no columns, with the cause. */
export async function requireSurvey(queries: QueryContext, path: FilePath): Promise<Survey> {
  const survey = await queries.get(surveyOf, path);
  if (survey.columns.length > 0) return survey;
  const cause = firstError(survey.file.diagnostics)?.message ?? 'It has no rows.';
  throw new UserError(`${basename(path)} cannot be used. ${cause}`);
}
