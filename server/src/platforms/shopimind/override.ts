// Checks an override, and works out where each of its sources looks.
import type { Hop, Relation } from '../../store/relations';
import type { Finding, JsonPath } from '../../text/json/finding';
import { itemsOf, memberOf, textIn, type JsonValue } from '../../text/value';
import { listOf, quoted } from '../../text/wording';
import { isNumber } from './field-types';
import { noSuchField, noSuchId, pathFromContact } from './lookups';
import { definitionWithId, fieldOf, relationsOf, type Definition, type Model } from './model';
import { shopimindRules as rules } from './rules';
import { products } from './system';

export const overridableFields = ['price', 'price_discount'];
const mostSources = 3;

export interface PriceSource {
  readonly definition: Definition;
  readonly field: string;
  readonly priority: number;
  readonly hops: readonly Hop[];
  readonly product: Relation;
}

export interface OverridePlan {
  readonly findings: readonly Finding[];
  /** By priority. It is whole only when there are no findings. */
  readonly sources: readonly PriceSource[];
}

export function planOverride(model: Model, systemField: string, body: JsonValue): OverridePlan {
  const findings: Finding[] = [];
  const refuse = (path: JsonPath, message: string): void =>
    void findings.push({ rule: rules.invalidOverride, path, message });
  if (!overridableFields.includes(systemField)) {
    refuse(
      [],
      `Only price and price_discount can be overridden, not ${quoted(systemField)}. Name the file price.override.json or price_discount.override.json.`,
    );
  }
  const entries = itemsOf(memberOf(body, 'overrides'));
  if (entries.length > mostSources) {
    refuse(
      ['overrides', mostSources],
      `An override takes at most three sources, and this has ${entries.length}.`,
    );
  }

  const priorities = entries.map((entry) => memberOf(entry, 'priority'));
  const sources = entries.flatMap((entry, index) => {
    const priority = priorities[index];
    if (typeof priority === 'number' && priorities.indexOf(priority) < index) {
      refuse(
        ['overrides', index, 'priority'],
        `Another source has priority ${priority} too. Give each its own.`,
      );
    }
    return planSource(model, entry, ['overrides', index], findings) ?? [];
  });
  return { findings, sources: sources.sort((a, b) => a.priority - b.priority) };
}

export function definitionIdIn(entry: JsonValue | undefined): string | undefined {
  const id = memberOf(entry, 'id_custom_data_definition') ?? null;
  return isNumber(id) || typeof id === 'string' ? String(id) : undefined;
}

/** What the JSON Schema refuses is passed over in silence here. */
function planSource(
  model: Model,
  entry: JsonValue,
  path: JsonPath,
  findings: Finding[],
): PriceSource | undefined {
  const [id, fieldName, priority] = [
    definitionIdIn(entry),
    textIn(entry, 'custom_field_name'),
    memberOf(entry, 'priority'),
  ];
  const [atId, atField] = [
    [...path, 'id_custom_data_definition'],
    [...path, 'custom_field_name'],
  ];
  const definition = id === undefined ? undefined : definitionWithId(model, id);
  if (id !== undefined && /^\d+$/.test(id) && !definition) findings.push(noSuchId(model, id, atId));
  if (!definition || definition.isBroken || fieldName === undefined) return undefined;

  const field = fieldOf(definition, fieldName);
  if (!field) {
    findings.push(
      noSuchField(
        definition.name,
        fieldName,
        definition.fields.map(({ name }) => name),
        atField,
      ),
    );
  } else if (field.type && field.type.column !== 'number') {
    const message = `A price must come from a numeric field ("decimal" or "number"), and ${definition.name}.${fieldName} is "${field.type.name}".`;
    findings.push({ rule: rules.invalidOverride, path: atField, message });
  }

  const toProducts = relationsOf(definition).filter(({ to }) => to === products);
  const [product] = toProducts;
  if (toProducts.length !== 1) {
    const message = product
      ? `${definition.name} relates to products by ${listOf(
          toProducts.map(({ column }) => column),
          'and',
        )}, so it is ambiguous which product a price is for.`
      : `${definition.name} has no relation to products, so nothing says which product a price is for.`;
    findings.push({ rule: rules.invalidOverride, path: atId, message });
  }
  const route = pathFromContact(model, definition, atId);
  if ('finding' in route) findings.push(route.finding);
  if (!product || 'finding' in route || typeof priority !== 'number') return undefined;
  return { definition, field: fieldName, priority, hops: route.hops, product };
}
