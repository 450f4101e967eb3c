// `contact.first_name`, `Definition.field` and `Definition.relation.field`, as templates and
// segments write them.
import { along, type Hop } from '../../store/relations';
import type { Finding } from '../../text/json/finding';
import { nearestName } from '../../text/spelling';
import { didYouMean, listOf, quoted } from '../../text/wording';
import { noSuchField, pathFromContact } from './lookups';
import {
  definitionNamed,
  definitionOf,
  readableFields,
  relationName,
  relationsOf,
  type Definition,
  type Field,
  type Model,
} from './model';
import { shopimindRules as rules } from './rules';
import { contacts } from './system';

export const contactRoot = 'contact';

/** The fields that contacts or products are known to have. Nothing while that is not known. */
export type SystemFields = (table: string) => readonly string[] | undefined;

export interface PathStep {
  readonly table: string;
  /** Absent for the first step, which names the table itself. */
  readonly column?: string;
  readonly isRelation?: boolean;
}

export interface FieldPath {
  /** What each of the leading names refers to, as far as they resolve. */
  readonly steps: readonly PathStep[];
  /** The table that the next name would be a field of. */
  readonly owner?: string;
  /** Its path is the index of the name at fault. */
  readonly finding?: Finding;
  readonly target?: PathTarget;
}

export interface PathTarget {
  /** From a contact to the first table, and on from there. */
  readonly toRoot: readonly Hop[];
  readonly root: string;
  readonly fromRoot: readonly Hop[];
  readonly column: string;
  readonly field?: Field;
}

export function resolveFieldPath(
  model: Model,
  names: readonly string[],
  systemFields: SystemFields,
): FieldPath {
  const [first = '', ...rest] = names;
  const root = first === contactRoot ? contacts : definitionNamed(model, first)?.table;
  if (root === undefined) return { steps: [], finding: unknownRoot(model, first) };

  const steps: PathStep[] = [{ table: root }];
  const fromRoot: Hop[] = [];
  let owner = root;
  for (const name of rest.slice(0, -1)) {
    const definition = definitionOf(model, owner);
    const relation =
      definition && relationsOf(definition).find(({ column }) => relationName(column) === name);
    if (!relation) {
      return {
        steps,
        finding: definition?.isBroken ? undefined : unknownRelation(definition, name, steps.length),
      };
    }
    steps.push({ table: owner, column: relation.column, isRelation: true });
    fromRoot.push(along(relation));
    owner = relation.to;
  }

  const column = rest.at(-1);
  if (column === undefined) {
    return {
      steps,
      owner,
      finding: {
        rule: rules.noSuchField,
        path: [0],
        message: `A field must follow: write ${first}.FIELD.`,
      },
    };
  }
  const definition = definitionOf(model, owner);
  const field = definition && readableFields(definition).find(({ name }) => name === column);
  if (definition && !field) {
    return {
      steps,
      owner,
      finding: definition.isBroken ? undefined : unknownField(definition, column, steps.length),
    };
  }

  const finding = definition
    ? undefined
    : unseenSystemField(owner, column, systemFields(owner), steps.length);
  const resolved = { steps: [...steps, { table: owner, column }], owner };
  const rootDefinition = definitionOf(model, root);
  const route = rootDefinition ? pathFromContact(model, rootDefinition, [0]) : { hops: [] };
  if ('finding' in route) return { ...resolved, finding: route.finding };
  return { ...resolved, finding, target: { toRoot: route.hops, root, fromRoot, column, field } };
}

export function tablesOnPath({ toRoot, fromRoot }: PathTarget): string[] {
  return [...toRoot, ...fromRoot].map(({ table }) => table);
}

function unknownRoot({ definitions }: Model, name: string): Finding {
  if (name === '') {
    return {
      rule: rules.noSuchDefinition,
      path: [0],
      message: 'A name is missing. Start with "contact" or a definition.',
    };
  }
  const known = [contactRoot, ...definitions.map((definition) => definition.name)];
  const nearest = nearestName(name, known);
  const isUnsure = definitions.length === 0 || definitions.some(({ isBroken }) => isBroken);
  const message = `No definition in the project is named ${quoted(name)}.${didYouMean(nearest, ` Start with ${listOf(known.slice(0, 8), 'or')}.`)}`;
  return {
    rule: rules.noSuchDefinition,
    path: [0],
    message,
    instead: nearest,
    severity: isUnsure ? 'warning' : undefined,
  };
}

function unknownRelation(definition: Definition | undefined, name: string, index: number): Finding {
  const known = definition ? relationsOf(definition).map(({ column }) => relationName(column)) : [];
  const nearest =
    known.find((relation) => relation === relationName(name)) ?? nearestName(name, known);
  const isUnresolved = definition?.relations.some(
    ({ sourceField }) => relationName(sourceField) === name,
  );
  if (isUnresolved) {
    return {
      rule: rules.noSuchDefinition,
      path: [index],
      severity: 'warning',
      message: `The target of ${quoted(name)} is not a definition in the project.`,
    };
  }
  const choices =
    known.length > 0 ? ` It has ${listOf(known, 'and')}: each source field less "_id".` : '';
  const message = `${definition?.name ?? 'A contact or product'} has no relation ${quoted(name)}.${didYouMean(nearest, choices)}`;
  return { rule: rules.noSuchField, path: [index], message, instead: nearest };
}

function unknownField(definition: Definition, name: string, index: number): Finding {
  const finding = noSuchField(
    definition.name,
    name,
    readableFields(definition).map((field) => field.name),
    [index],
  );
  const isRelation = relationsOf(definition).some(({ column }) => relationName(column) === name);
  return isRelation
    ? {
        ...finding,
        instead: undefined,
        message: `${quoted(name)} is a relation. Name one of its fields after it.`,
      }
    : finding;
}

function unseenSystemField(
  table: string,
  name: string,
  known: readonly string[] | undefined,
  index: number,
): Finding | undefined {
  if (!known || known.includes(name)) return undefined;
  const nearest = nearestName(name, known);
  const message = `None of the project's ${table} has a field ${quoted(name)}.${didYouMean(nearest)}`;
  return { rule: rules.noSuchField, severity: 'warning', path: [index], message, instead: nearest };
}
