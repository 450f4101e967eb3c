// One import file, checked row by row.
import { basename } from 'node:path';
import { RowProblems } from '../../../../data/rows/locate';
import type { RowSet } from '../../../../data/rows/rows';
import { kindNameOf } from '../../../../project/naming';
import { Query } from '../../../../project/queries';
import { identifierIn, type Entry } from '../../../../store/ledger';
import { isError, type Finding } from '../../../../text/json/finding';
import type { FilePath } from '../../../../text/paths';
import type { Problem } from '../../../../text/problem';
import { nested } from '../../rules/imports/property-paths';
import { Reviewer } from '../../rules/imports/review';
import { importRules } from '../../rules/imports/rules';
import { idField, type ImportSchema } from '../../rules/imports/subjects';
import { importables, product, schemaFor } from '../entities';
import { wholeAmountsWithDecimals } from './amounts';

export interface ReviewedFile {
  readonly file: RowSet;
  /** For products: the rows that Custobar would take, converted. */
  readonly accepted: readonly Entry[];
  readonly rejected: readonly { offset: number; id?: string; errors: readonly string[] }[];
  readonly problems: readonly Problem[];
}

export const reviewedFile = new Query(async (reader, path: FilePath): Promise<ReviewedFile> => {
  const kindName = await reader.get(kindNameOf, path);
  const entity = importables.find(({ plural }) => plural === kindName) ?? product;
  const schema = await schemaFor(reader, entity, path);
  const file = await reader.get(entity.file, path);
  const reviewer = new Reviewer(schema);
  const problems = new RowProblems(file);
  const accepted: Entry[] = [];
  const rejected: ReviewedFile['rejected'][number][] = [...file.rejected];

  for (const [index, row] of file.rows.entries()) {
    const offset = file.offsets[index] ?? 0;
    const { values, findings } = reviewer.review(
      file.table && entity === product ? nested(row) : row,
    );
    for (const finding of findings) {
      problems.add(entity === product ? finding : forMockData(schema, finding), offset);
    }
    if (entity === product) {
      for (const finding of wholeAmountsWithDecimals(file, index, schema)) {
        problems.add(finding, offset);
      }
      const errors = findings.filter(isError).map(({ message }) => message);
      if (errors.length === 0) accepted.push({ values, source: file.source, offset });
      else rejected.push({ offset, id: identifierIn(values, idField), errors });
    }
    if (reader.isDue()) {
      await reader.pause({ title: `Checking ${basename(path)}`, share: index / file.rows.length });
    }
  }

  // The reader has had its say on a cell that it could not read.
  const found = problems.toArray();
  const judged = new Set(
    found.filter(({ rule }) => rule.severity === 'error').map(({ span }) => span.start),
  );
  const unread = new Set(file.problems.map(({ span }) => span.start));
  const all =
    entity === product
      ? [...file.problems.filter(({ span }) => !judged.has(span.start)), ...found]
      : [...file.problems, ...found.filter(({ span }) => !unread.has(span.start))];
  return { file, accepted, rejected: rejected.sort((a, b) => a.offset - b.offset), problems: all };
});

/** Customers and events are a filter's test data: they stay, and a sketch of an event will do. */
function forMockData({ noun }: ImportSchema, finding: Finding): Finding {
  const isSketch = noun === 'event' && finding.rule === importRules.missingField;
  return { ...finding, severity: isSketch ? 'info' : 'warning' };
}
