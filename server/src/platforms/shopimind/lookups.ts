// Findings that definitions, overrides, templates and segments all need.
import { shortestPaths, type Hop } from '../../store/relations';
import type { Finding, JsonPath } from '../../text/json/finding';
import { nearestName } from '../../text/spelling';
import { didYouMean, listOf, quoted } from '../../text/wording';
import { relationsOf, tableName, type Definition, type Model } from './model';
import { shopimindRules as rules } from './rules';
import { contacts, products } from './system';

const mostNamesListed = 8;

export function noSuchField(
  owner: string,
  name: string,
  known: readonly string[],
  path: JsonPath,
): Finding {
  const nearest = nearestName(name, known);
  const choices =
    known.length > 0 && known.length <= mostNamesListed ? ` It has ${listOf(known, 'and')}.` : '';
  return {
    rule: rules.noSuchField,
    path,
    message: `${owner} has no field ${quoted(name)}.${didYouMean(nearest, choices)}`,
    instead: nearest,
  };
}

/** An error only when the project knows the id of every definition that it has. */
export function noSuchId({ definitions, knownIds }: Model, id: string, path: JsonPath): Finding {
  const finding = { rule: rules.noSuchDefinition, path };
  const [name] = [...knownIds].find(([, known]) => String(known) === id) ?? [];
  if (name !== undefined) {
    return {
      ...finding,
      severity: 'warning',
      message: `The project has no definition named ${quoted(name)}, so this is not checked.`,
    };
  }
  if (definitions.length === 0 || definitions.some((definition) => definition.id === undefined)) {
    const message = `No definition here is known to have the id ${id}. Give each its id under "definitionIds" in rulelens.json.`;
    return { ...finding, severity: 'warning', message };
  }
  const known = definitions
    .slice(0, mostNamesListed)
    .map((definition) => `${definition.id ?? ''} (${definition.name})`);
  return {
    ...finding,
    message: `No definition has the id ${id}. There are ${listOf(known, 'and')}.`,
  };
}

/** The shortest chain of relations from a contact to the definition, never through products. */
export function pathFromContact(
  model: Model,
  definition: Definition,
  at: JsonPath,
): { hops: Hop[] } | { finding: Finding } {
  const paths = shortestPaths(model.definitions.flatMap(relationsOf), contacts, definition.table, [
    products,
  ]);
  const [hops, second] = paths;
  if (hops && !second) return { hops };
  const finding = { rule: rules.noPath, path: at };
  if (hops) {
    const both = listOf(
      paths.map((path) => describePath(model, path)),
      'and',
    );
    return {
      finding: {
        ...finding,
        message: `The path from a contact to ${definition.name} is ambiguous: ${both}. Remove one relation.`,
      },
    };
  }
  const isUnsure = model.definitions.some(
    ({ isBroken, relations }) => isBroken || relations.some(({ target }) => target === undefined),
  );
  const advice = isUnsure
    ? 'Some relations are not resolved yet.'
    : 'Relate it to contacts, or to a definition that a contact is assigned to.';
  const message = `No path of relations leads from a contact to ${definition.name}. ${advice}`;
  return { finding: { ...finding, message, severity: isUnsure ? 'warning' : undefined } };
}

/** `contact → Membership.contact_id → Tier.id → TierPrice.tier_id` */
export function describePath(model: Model, hops: readonly Hop[]): string {
  const steps = hops.map(({ table, column }, index) => {
    const leavesBy = hops[index + 1]?.fromColumn ?? column;
    return `${tableName(model, table)}.${column}${leavesBy === column ? '' : `, ${leavesBy}`}`;
  });
  return ['contact', ...steps].join(' → ');
}
