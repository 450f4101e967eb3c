// A query file: its schema, its problems and its result.
import type { Notice } from '../../../../../protocol/preview';
import validate from '../../../../../schemas/acton-query.schema.json?validator';
import { syntaxObstacle } from '../../../ide/definitions/files';
import { storedTable } from '../../../ide/definitions/storage';
import { jsonFile, jsonValue } from '../../../ide/json/json-file';
import { checkAgainstSchema, withoutRepeats } from '../../../ide/json/validate';
import { firstError, obstacleAt, type Obstacle } from '../../../ide/preview/no-result';
import { contactsTable } from '../../../ide/tables/contacts';
import { filesLabel, loadNotices } from '../../../ide/tables/loaded-table';
import { stemOf } from '../../../project/naming';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { placeFinding, reportSpan } from '../../../text/json/finding';
import type { FilePath, ProjectPath } from '../../../text/paths';
import type { Problem } from '../../../text/problem';
import { checkQuery } from '../rules/check-query';
import { queryOf, standardContactFields, type Vocabulary } from '../rules/query';
import { actonRules } from '../rules/rules';
import { QueryRun, type QueryResult } from '../rules/run-query';
import { schemaOf } from '../rules/schema';
import { schemaPathFor } from './schema-path';

export interface QueryOutcome extends QueryResult {
  readonly obstacle?: undefined;
  readonly data: string;
  readonly notices: readonly Notice[];
}

/** The fields that the mock contacts have. Nothing without a contacts file. */
const contactFields = new Query(
  async (reader, project: ProjectPath): Promise<string[] | undefined> => {
    const { table, files } = await reader.get(contactsTable, project);
    const names = new Set<string>();
    for (const { values } of table.rows()) {
      for (const name of Object.keys(values)) names.add(name);
      if (reader.isDue()) await reader.pause();
    }
    return files.length > 0 ? [...names] : undefined;
  },
);

export async function vocabularyOf(reader: Reader, schemaPath: FilePath): Promise<Vocabulary> {
  return {
    ...(await contactVocabulary(reader, await projectOf(reader, schemaPath))),
    schema: schemaOf(await reader.get(jsonValue, schemaPath)),
  };
}

export async function contactVocabulary(
  reader: Reader,
  project: ProjectPath,
): Promise<Omit<Vocabulary, 'schema'>> {
  const known = await reader.ifReady(contactFields, project);
  return { contactFields: known ?? standardContactFields, knowsContacts: known !== undefined };
}

export async function queryProblems(reader: Reader, path: FilePath): Promise<Problem[]> {
  const { document, value } = await reader.get(jsonFile, path);
  const problems = checkAgainstSchema(document, validate);
  if (document.problems.length > 0) return problems;
  const schemaPath = await schemaPathFor(reader, path);
  if (schemaPath === undefined) {
    const message = `There is no Act-On schema ${stemOf(path, 'query').split('.')[0] ?? ''}.definition.json in the project to run this query on.`;
    return [
      ...problems,
      {
        rule: actonRules.invalidQuery,
        severity: 'warning',
        isBlocking: true,
        span: reportSpan(document.root),
        message,
      },
    ];
  }
  if (await syntaxObstacle(reader, schemaPath)) return problems;
  const findings = checkQuery(value, await vocabularyOf(reader, schemaPath));
  return withoutRepeats(
    problems,
    findings.map((finding) => placeFinding(finding, document.root)),
  );
}

export const queryOutcome = new Query(
  async (reader, path: FilePath): Promise<QueryOutcome | Obstacle> => {
    const { source, value } = await reader.get(jsonFile, path);
    const schemaPath = await schemaPathFor(reader, path);
    const problems = await queryProblems(reader, path);
    const error = firstError(problems) ?? (schemaPath === undefined ? problems.at(-1) : undefined);
    if (error || schemaPath === undefined) {
      return obstacleAt(
        source,
        error ?? { message: 'There is no schema.', span: { start: 0, end: 0 } },
      );
    }
    const broken = await syntaxObstacle(reader, schemaPath);
    if (broken) return broken;

    const records = await reader.get(storedTable, schemaPath);
    const contacts = await reader.get(contactsTable, await projectOf(reader, path));
    const query = queryOf(value);
    const run = new QueryRun(
      query,
      await vocabularyOf(reader, schemaPath),
      records.table,
      contacts.table,
    );
    const files = [...records.files, ...contacts.files];
    const notices = loadNotices(files);
    if (query.isJoined && contacts.files.length === 0) {
      notices.push({
        type: 'notice',
        tone: 'muted',
        text: 'No record has a contact, since the project has no contacts file. Add one, such as crm.contacts.json.',
      });
    }
    return {
      ...(await run.result(reader)),
      data: files.length > 0 ? filesLabel(files) : 'no records file',
      notices,
    };
  },
);
