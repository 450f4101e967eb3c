// An override, ready to give prices.
import type { Notice, PreviewOptions } from '../../../../../protocol/preview';
import validate from '../../../../../schemas/override.schema.json?validator';
import { Refusal } from '../../../ide/api/features';
import { brokenDefinition, tableNotices } from '../../../ide/definitions/check';
import { dataModelFor } from '../../../ide/definitions/model';
import { storedTable, tablesFor } from '../../../ide/definitions/storage';
import { jsonFile } from '../../../ide/json/json-file';
import { checkAgainstSchema, withoutRepeats } from '../../../ide/json/validate';
import { obstacleAt, type Obstacle } from '../../../ide/preview/no-result';
import {
  activeContact,
  audienceFor,
  chosenParts,
  type Audience,
} from '../../../ide/tables/audience';
import { contacts } from '../../../ide/tables/contact-rows';
import { filesLabel } from '../../../ide/tables/loaded-table';
import { stemOf } from '../../../project/naming';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import type { Origin, Row } from '../../../store/table';
import { placeFinding } from '../../../text/json/finding';
import { forEachPaced } from '../../../text/pace';
import type { DefinitionPath, FilePath } from '../../../text/paths';
import type { Problem } from '../../../text/problem';
import { textRules } from '../../../text/rules';
import type { JsonObject, JsonValue } from '../../../text/value';
import { quoted } from '../../../text/wording';
import { productId } from '../rules/catalog';
import type { Model } from '../rules/model';
import { planOverride, type PriceSource } from '../rules/override';
import { preparePrices, type PriceLookup } from '../rules/prices';
import { products as productsTable } from '../rules/system';
import { catalogTable } from './catalog';
import { modelFor, storedDefinition } from './project-model';

export interface Product {
  readonly id: string;
  readonly values: JsonObject;
  /** Absent for one that only the price records name. */
  readonly origin?: Origin;
}

export interface Pricing {
  readonly obstacle?: undefined;
  readonly model: Model;
  readonly systemField: string;
  readonly sources: readonly PriceSource[];
  readonly lookUp: PriceLookup;
  readonly audience: Audience;
  readonly products: ReadonlyMap<string, Product>;
  readonly catalogLabel: string;
  /** Errors in the data behind the prices. */
  readonly notices: readonly Notice[];
}

export const overridePlan = new Query(
  async (
    reader,
    path: FilePath,
  ): Promise<{ problems: Problem[]; sources: readonly PriceSource[] }> => {
    const { document, value } = await reader.get(jsonFile, path);
    const problems = checkAgainstSchema(document, validate, { refusesUnknownKeys: true });
    if (document.problems.length > 0) return { problems, sources: [] };
    const { findings, sources } = planOverride(
      await modelFor(reader, path),
      stemOf(path, 'override'),
      value,
    );
    return {
      // Even a warning stops the preview: a source that cannot be followed might be the one that decides.
      problems: withoutRepeats(
        problems,
        findings.map((finding) => placeFinding(finding, document.root)),
      ).map((problem) => ({ ...problem, isBlocking: problem.rule !== textRules.duplicateKey })),
      sources,
    };
  },
);

export const pricing = new Query(async (reader, path: FilePath): Promise<Pricing | Obstacle> => {
  const model = await modelFor(reader, path);
  const { problems, sources } = await reader.get(overridePlan, path);
  const problem = problems.find(({ isBlocking }) => isBlocking ?? true);
  const obstacle =
    (await brokenDefinition(reader, await dataModelFor(reader, path))) ??
    (problem && obstacleAt((await reader.get(jsonFile, path)).source, problem));
  if (obstacle) return obstacle;

  const systemField = stemOf(path, 'override');
  const catalog = await reader.get(catalogTable, await projectOf(reader, path));
  const products = new Map<string, Product>(
    catalog.table
      .rows()
      .map((row) => [
        productId(row.values),
        { id: productId(row.values), values: row.values, origin: row },
      ]),
  );
  for (const { definition, product } of sources) {
    if (product.targetColumn !== 'product_id') continue;
    for (const id of await reader.get(productsNamedIn, definition.table)) {
      if (!products.has(id)) products.set(id, { id, values: { product_id: id } });
    }
  }
  return {
    model,
    systemField,
    sources,
    lookUp: await preparePrices(systemField, sources, tablesFor(reader, path), reader),
    audience: await audienceFor(reader, path),
    products,
    notices: await tableNotices(reader, path, [
      contacts,
      productsTable,
      ...sources.flatMap(({ hops }) => hops.map(({ table }) => table)),
    ]),
    catalogLabel:
      catalog.files.length > 0 ? filesLabel(catalog.files) : 'no catalog, so no public prices',
  };
});

export async function activePair(
  reader: Reader,
  path: FilePath,
  { audience, products }: Pricing,
  options: PreviewOptions = {},
): Promise<{ contact: Row; product: Product } | undefined> {
  const contact = await activeContact(reader, path, audience, options);
  const wanted = options.flags?.product;
  if (wanted !== undefined && !products.has(wanted)) {
    throw new Refusal(`No product has the product_id ${quoted(wanted)}.`);
  }
  const [first] = products.values();
  const product = products.get(wanted ?? (await chosenParts(reader, path)).product ?? '') ?? first;
  return contact && product && { contact, product };
}

/** It is kept, as it is the one step that reads every record. */
const productsNamedIn = new Query(async (reader, path: DefinitionPath): Promise<Set<string>> => {
  const definition = await reader.get(storedDefinition, path);
  const column =
    definition.relations.find(({ target }) => target === productsTable)?.sourceField ??
    'product_id';
  const { table } = await reader.get(storedTable, path);
  const values = new Set<JsonValue>();
  await forEachPaced(table.rows(), reader, 'Listing products', (row) =>
    values.add(table.valueIn(row, column)),
  );
  values.delete(null);
  return new Set([...values].map((value) => productId({ product_id: value })));
});
