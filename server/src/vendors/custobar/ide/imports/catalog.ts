// The products that all of a project's imports make, and what is wrong only with them all in view.
import { RowProblems } from '../../../../data/rows/locate';
import { Query, type Reader } from '../../../../project/queries';
import { projectOf } from '../../../../project/root';
import { identifierIn, type Entry, type History, type Ledger } from '../../../../store/ledger';
import type { Finding } from '../../../../text/json/finding';
import type { FilePath, ProjectPath } from '../../../../text/paths';
import type { Problem } from '../../../../text/problem';
import { textRules } from '../../../../text/rules';
import { getOwn, itemsOf } from '../../../../text/value';
import { quoted } from '../../../../text/wording';
import { hasPrice, mainProductIds, productId, productOf } from '../../rules/imports/product';
import { importRules } from '../../rules/imports/rules';
import { product } from '../entities';
import { reviewedFile, type ReviewedFile } from './reviewed';

export interface Catalog {
  readonly ledger: Ledger;
  readonly files: readonly ReviewedFile[];
  readonly unpriced: ReadonlySet<History>;
  /** By the id of their main product. */
  readonly variants: ReadonlyMap<string, readonly History[]>;
  /** Their rows have errors of their own, which need no echo elsewhere. */
  readonly rejectedIds: ReadonlySet<string | undefined>;
}

export const catalog = new Query(async (reader, project: ProjectPath): Promise<Catalog> => {
  const ledger = product.subject.newLedger();
  const files: ReviewedFile[] = [];
  for (const path of (await reader.get(product.files, project)).paths) {
    const file = await reader.get(reviewedFile, path);
    files.push(file);
    for (const entry of file.accepted) {
      ledger.add(entry);
      if (reader.isDue()) await reader.pause({ title: 'Merging products' });
    }
  }

  const unpriced = new Set<History>();
  const variants = new Map<string, History[]>();
  for (const record of ledger.records) {
    const merged = productOf(record);
    if (!hasPrice(merged)) unpriced.add(record);
    for (const id of mainProductIds(merged)) {
      const siblings = variants.get(id) ?? [];
      variants.set(id, siblings);
      siblings.push(record);
    }
    if (reader.isDue()) await reader.pause({ title: 'Merging products' });
  }
  const rejectedIds = new Set(files.flatMap(({ rejected }) => rejected.map(({ id }) => id)));
  return { ledger, files, unpriced, variants, rejectedIds };
});

export async function catalogIfReady(reader: Reader, path: FilePath): Promise<Catalog | undefined> {
  return reader.ifReady(catalog, await projectOf(reader, path));
}

export const catalogProblems = new Query(async (reader, path: FilePath): Promise<Problem[]> => {
  const products = await reader.get(catalog, await projectOf(reader, path));
  const { file, accepted } = await reader.get(reviewedFile, path);
  const problems = new RowProblems(file);
  for (const record of products.ledger.records) {
    const [{ source, offset }] = record.entries;
    const finding = source.path === path ? checkProduct(products, record) : undefined;
    if (finding) problems.add(finding, offset);
  }
  for (const entry of accepted) {
    for (const finding of checkMainProducts(products, entry)) problems.add(finding, entry.offset);
    if (reader.isDue()) await reader.pause({ title: 'Merging products' });
  }
  return problems.toArray();
});

function checkProduct({ unpriced, rejectedIds }: Catalog, record: History): Finding | undefined {
  const name = quoted(productId(record));
  if (record.id === undefined) {
    const key = identifierIn(record.entries[0].values, 'sku') === undefined ? 'ean' : 'sku';
    const message = `No earlier product has the ${key} ${name}. Without an external_id, this row only updates one that Custobar already has.`;
    return { rule: importRules.unknownProduct, path: [key], message };
  }
  if (!unpriced.has(record) || rejectedIds.has(record.id)) return undefined;
  const message = `${name} has no price in any import or version. Custobar needs one, unless it has the product already.`;
  return { rule: importRules.noPrice, path: ['external_id'], message };
}

function checkMainProducts({ ledger, rejectedIds }: Catalog, { values }: Entry): Finding[] {
  return ['main_product_ids', 'main_product_ids.add'].flatMap((key) =>
    itemsOf(getOwn(values, key)).flatMap((id, index): Finding[] => {
      if (typeof id !== 'string') return [];
      const path = [key, index];
      if (id === identifierIn(values, 'external_id')) {
        return [
          { rule: textRules.doubtfulValue, path, message: 'A product is no variant of itself.' },
        ];
      }
      if (ledger.get(id) || rejectedIds.has(id)) return [];
      const instead = ledger.find(id)?.id;
      const advice = instead === undefined ? '' : ` It is the sku or ean of ${quoted(instead)}.`;
      const message = `No product has the external_id ${quoted(id)}.${advice}`;
      return [{ rule: importRules.unknownProduct, path, message, instead }];
    }),
  );
}
