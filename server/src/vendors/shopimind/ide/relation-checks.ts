// Checks that a records file's relations point at something. The rows are stored either way.
import { basename } from 'node:path';
import { placeInRow } from '../../../data/rows/locate';
import { ownerOf } from '../../../ide/definitions/files';
import { tableName } from '../../../ide/definitions/model';
import { loadedRecords, tableNamed } from '../../../ide/definitions/storage';
import { contacts } from '../../../ide/tables/contact-rows';
import { Query, type Reader } from '../../../project/queries';
import type { LoadedFile } from '../../../store/load';
import type { Relation } from '../../../store/relations';
import type { Finding } from '../../../text/json/finding';
import { writeBrief } from '../../../text/json/write';
import { forEachPaced } from '../../../text/pace';
import type { FilePath } from '../../../text/paths';
import { ProblemList, type Problem } from '../../../text/problem';
import { getOwn, isScalar, type JsonValue } from '../../../text/value';
import { listOf } from '../../../text/wording';
import { definitionOf, relationsOf, type Model } from '../rules/model';
import { shopimindRules as rules } from '../rules/rules';
import { products } from '../rules/system';
import { modelFor } from './project-model';

export const referenceProblems = new Query(
  async (reader, path: FilePath): Promise<readonly Problem[]> => {
    const model = await modelFor(reader, path);
    const definition = definitionOf(model, await reader.get(ownerOf, path));
    const loaded = await reader.get(loadedRecords, path);
    if (!definition || !loaded || loaded.mode === 'delete') return [];

    const problems = new ProblemList();
    const unchecked: Relation[] = [];
    for (const relation of relationsOf(definition)) {
      const isSystem = relation.to === contacts || relation.to === products;
      const hasNoFile =
        isSystem && (await tableNamed(reader, path, relation.to)).files.length === 0;
      if (hasNoFile) unchecked.push(relation);
      else await checkRelation(reader, model, loaded, relation, problems);
    }
    const [first] = unchecked;
    const offset = loaded.file.offsets[0];
    if (first && offset !== undefined) {
      const missing = [
        ...new Set(unchecked.map(({ to }) => (to === contacts ? 'contacts' : 'catalog'))),
      ];
      const message =
        `The project has no ${listOf(missing, 'or')} file, so ${listOf(
          unchecked.map(({ column }) => column),
          'and',
        )} cannot be checked. ` +
        `Add ${listOf(
          missing.map((name) => `shop.${name}.json`),
          'and',
        )}.`;
      problems.add(
        placeInRow(loaded.file, offset, {
          rule: rules.uncheckedReferences,
          path: [first.column],
          message,
        }),
      );
    }
    return problems.toArray();
  },
);

async function checkRelation(
  reader: Reader,
  model: Model,
  { file, accepted }: LoadedFile,
  relation: Relation,
  problems: ProblemList,
): Promise<void> {
  const { column, to, targetColumn } = relation;
  if (definitionOf(model, to)?.isBroken) return;
  const { table } = await tableNamed(reader, file.source.path, to);
  const index = await table.index([targetColumn], reader);
  const target = to === products ? 'product in the catalog' : `record of ${tableName(model, to)}`;
  const targetsId = targetColumn === table.schema.idColumn;
  const pinning = `Pin each id that ShopiMind gave by adding "${table.schema.idColumn}" to the records of ${tableName(model, to)}.`;
  const hint =
    targetsId && table.rows().some(({ isIdAssigned }) => isIdAssigned)
      ? ` Some ids there are assigned locally. ${pinning}`
      : '';
  let hasNotedAssignedId = false;

  const found = new Set<JsonValue>();
  await forEachPaced(
    accepted,
    reader,
    `Checking ${column} in ${basename(file.source.path)}`,
    (position) => {
      const value = getOwn(file.rows[position] ?? {}, column) ?? null;
      if (value === null || !isScalar(value) || found.has(value)) return;
      const report = (rule: Finding['rule'], describe: () => string): void =>
        problems.addLazily(rule, () =>
          placeInRow(file, file.offsets[position] ?? 0, {
            rule,
            path: [column],
            message: describe(),
          }),
        );
      const [row] = index([value]);
      if (row) found.add(value);
      if (!row) {
        report(
          rules.danglingRelation,
          () => `No ${target} has the ${targetColumn} ${writeBrief(value, 60)}.${hint}`,
        );
      } else if (targetsId && row.isIdAssigned && !hasNotedAssignedId) {
        hasNotedAssignedId = true;
        report(
          rules.assignedId,
          () => `This id was assigned locally, and ShopiMind's will differ. ${pinning}`,
        );
      }
    },
  );
}
