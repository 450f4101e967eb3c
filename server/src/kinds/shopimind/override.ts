import type { LiveStatus, SampleChoice } from '../../../../protocol/messages';
import schema from '../../../../schemas/override.schema.json';
import { contactLabel } from '../../platforms/shopimind/contacts';
import { overrideCurl } from '../../platforms/shopimind/curl';
import { describePath } from '../../platforms/shopimind/lookups';
import { definitionWithId, relationsOf, type Model } from '../../platforms/shopimind/model';
import { definitionIdIn } from '../../platforms/shopimind/override';
import { formatPrice } from '../../platforms/shopimind/prices';
import { products } from '../../platforms/shopimind/system';
import { stemOf } from '../../project/naming';
import { spotAt } from '../../text/json/spot';
import { itemsOf, memberOf } from '../../text/value';
import { quoted } from '../../text/wording';
import type { Mention } from '../definitions/mentions';
import { Refusal, type CommandResult, type Completion, type Lens } from '../features';
import type { File, FileKind } from '../kind';
import { search, valuesAsText } from '../preview/browse';
import { dataHasErrors } from '../preview/caveats';
import { curlLens } from '../preview/curl';
import { productFlag } from '../preview/flags';
import { firstError, previewLens, requireResult, waitingLens } from '../preview/obstacle';
import { asSchema, completeFromSchema, orFromSchema } from '../settings/assist';
import { completeAt } from '../settings/choices';
import { jsonFile, lacksKeys } from '../settings/json-file';
import { contactChoices, contactFlag } from './model/audience';
import { activePair, overridePlan, pricing } from './model/pricing';
import { modelFor } from './model/project';
import { fieldChoices, idChoices, idHints } from './names/docs';
import { mentionsInOverride } from './names/mentions';
import { navigation } from './names/navigation';
import { describePrice, previewPrices, sampleId } from './preview/prices';

const names = navigation(mentions);
const mostProductChoices = 100;

export const overrideKind: FileKind = {
  ...names,
  name: 'override',
  naming: 'suffix',
  rules: [],
  isForeign: (file) => lacksKeys(file, 'overrides'),
  check: async ({ reader, source }) => (await reader.get(overridePlan, source.path)).problems,
  complete,
  hover: orFromSchema(names.hover, schema),
  lenses,
  async inlayHints(file) {
    const model = await modelFor(file.reader, file.source.path);
    return idHints(model, file.source.text, await mentions(file, model));
  },
  liveStatus,
  async caveats({ reader, source }) {
    const prices = await reader.ifReady(pricing, source.path);
    return prices && !prices.obstacle && prices.notices.length > 0 ? [dataHasErrors] : [];
  },
  samples,
  preview: previewPrices,
  previewFlags: [contactFlag, productFlag],
  commands: { 'rulelens.server.selectSample': selectSample, 'rulelens.server.curl': curl },
};

async function mentions({ reader, source }: File, model: Model): Promise<Mention[]> {
  return mentionsInOverride(await reader.get(jsonFile, source.path), model);
}

async function complete({ reader, source }: File, offset: number): Promise<Completion[]> {
  const { document, value } = await reader.get(jsonFile, source.path);
  const spot = spotAt(source.text, document.root, offset);
  const [, index, key] = spot && !spot.isKey ? spot.path : [];
  const model = await modelFor(reader, source.path);
  if (spot && key === 'id_custom_data_definition') {
    const priced = model.definitions.filter((definition) =>
      relationsOf(definition).some(({ to }) => to === products),
    );
    return completeAt(
      spot,
      source.text,
      'value',
      idChoices(priced.length > 0 ? priced : model.definitions, 'number'),
    );
  }
  const definition = definitionWithId(
    model,
    definitionIdIn(itemsOf(memberOf(value, 'overrides'))[Number(index)]) ?? '',
  );
  if (!spot || !definition || key !== 'custom_field_name') {
    return completeFromSchema(source, offset, asSchema(schema));
  }
  const references = relationsOf(definition).map(({ column }) => column);
  const numeric = definition.fields.filter(
    ({ name, type }) => type?.column === 'number' && !references.includes(name),
  );
  return completeAt(spot, source.text, 'field', fieldChoices(model, definition, numeric));
}

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const prices = await reader.ifReady(pricing, source.path);
  if (!prices || prices.obstacle) return [waitingLens(prices)];
  const pair = await activePair(reader, source.path, prices);
  const caveat = prices.audience.isBuiltIn ? ' (built-in sample contacts)' : '';
  return [
    previewLens(pair ? describePrice(prices, pair) + caveat : 'no contact or product to price'),
    { offset: 0, title: 'pick contact or product', command: 'rulelens.pickSample', isButton: true },
    curlLens,
  ];
}

async function liveStatus({ reader, source }: File): Promise<LiveStatus | undefined> {
  const prices = await reader.ifReady(pricing, source.path);
  const pair =
    prices && !prices.obstacle ? await activePair(reader, source.path, prices) : undefined;
  if (!prices || prices.obstacle || !pair) return undefined;
  const { value, source: decider } = prices.lookUp(pair.contact, pair.product.values);
  const explanation = decider ? describePath(prices.model, decider.hops) : 'the catalog';
  return {
    sample: `${contactLabel(pair.contact)}, ${pair.product.id}`,
    verdict: formatPrice(value),
    tone: value === null ? 'warning' : 'good',
    explanation,
    skipped: [],
  };
}

/** Contacts with the active product, then products with the active contact. */
async function samples(file: File, query: string): Promise<SampleChoice[]> {
  const { reader, source } = file;
  const prices = requireResult(await file.reader.get(pricing, file.source.path));
  const pair = await activePair(reader, source.path, prices);
  if (!pair) return [];
  const { contact, product } = pair;
  const people = await contactChoices(
    reader,
    source.path,
    query,
    (other) => `pays ${formatPrice(prices.lookUp(other, product.values).value)}`,
  );
  const found = await search(
    [...prices.products.values()],
    ({ values }) => `product ${valuesAsText(values)}`,
    query,
    reader,
    mostProductChoices,
  );
  return [
    ...people.map((choice) => ({ ...choice, id: sampleId(choice.id, product) })),
    ...found.map((other) => ({
      id: sampleId(contact.id, other),
      label: `Product ${other.id}`,
      verdict: `costs ${formatPrice(prices.lookUp(contact, other.values).value)}`,
      isActive: false,
    })),
  ];
}

/** Takes a sample's id, or one contact or product alone. */
async function selectSample(file: File, wanted: string): Promise<CommandResult> {
  if (wanted.includes('\n')) return { sample: wanted };
  const prices = requireResult(await file.reader.get(pricing, file.source.path));
  const pair = await activePair(file.reader, file.source.path, prices);
  const [contact, product] = [
    prices.audience.contacts.findByAny(wanted),
    prices.products.get(wanted),
  ];
  if (pair && contact) return { sample: sampleId(contact.id, pair.product) };
  if (pair && product) return { sample: sampleId(pair.contact.id, product) };
  throw new Refusal(`No contact or product is ${quoted(wanted)}.`);
}

async function curl({ reader, source }: File): Promise<CommandResult> {
  const error = firstError((await reader.get(overridePlan, source.path)).problems);
  if (error) throw new Refusal(`Fix the override first. ${error.message}`);
  return {
    text: overrideCurl(
      stemOf(source.path, 'override'),
      (await reader.get(jsonFile, source.path)).value,
    ),
  };
}
