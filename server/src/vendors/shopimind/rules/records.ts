// Checks one record against its definition, as ShopiMind does on saving it.
import { noSuchField } from '../../../ide/definitions/lookups';
import { contacts as contactsTable, type Contacts } from '../../../ide/tables/contact-rows';
import { storeRules, type LoadMode, type Review } from '../../../store/load';
import type { Relation } from '../../../store/relations';
import type { Finding, JsonPath } from '../../../text/json/finding';
import { writeBrief } from '../../../text/json/write';
import { textRules } from '../../../text/rules';
import { nearestName } from '../../../text/spelling';
import {
  areEqual,
  getOwn,
  isObject,
  isScalar,
  kindOf,
  setOwn,
  type JsonObject,
  type JsonValue,
} from '../../../text/value';
import { listOf } from '../../../text/wording';
import { resolveContact } from './contacts';
import { convertedTo } from './field-types';
import { readableFields, recordId, relationsOf, type Definition, type Field } from './model';
import { products } from './system';

interface Reviewed {
  readonly value: JsonValue;
  readonly findings: readonly Finding[];
}

const rule = storeRules.invalidRecord;
const mostOptionsListed = 12;

/** Without `contacts`, references to them are checked only for their form. */
export function recordReview(
  definition: Definition,
  mode: LoadMode,
  contacts: Contacts | undefined,
): Review {
  const fields = new Map(readableFields(definition).map((field) => [field.name, field]));
  const relations = new Map(relationsOf(definition).map((relation) => [relation.column, relation]));
  const required =
    mode === 'delete' ? [] : [...fields.values()].filter(({ isRequired }) => isRequired);

  return (row) => {
    const findings: Finding[] = [];
    let values = row;
    let requiredCount = 0;
    for (const name in row) {
      const field = fields.get(name);
      const value = row[name] ?? null;
      if (!field) {
        findings.push({
          ...noSuchField(definition.name, name, [...fields.keys()], [name]),
          rule,
          isOnKey: true,
        });
      } else if (value !== null) {
        if (field.isRequired) requiredCount++;
        if (isPlainlyValid(field, value) && relations.get(name)?.to !== contactsTable) continue;
        const reviewed = reviewValue(field, relations.get(name), value, contacts);
        findings.push(...reviewed.findings);
        if (reviewed.value !== value) values = withValue(values, name, reviewed.value);
      }
    }
    for (const { name, default: fallback } of requiredCount < required.length ? required : []) {
      const value = getOwn(row, name);
      const isMissing = value === undefined ? fallback === undefined : value === null;
      // A misspelt key is one mistake, not also a missing field.
      if (!isMissing || findings.some(({ isOnKey, instead }) => isOnKey && instead === name)) {
        continue;
      }
      findings.push({
        rule,
        path: [name],
        message: `${name} is required${value === null ? ', so it cannot be null' : ''}.`,
      });
    }
    return { values, findings };
  };
}

/** Most values of a large file, found without building anything. */
function isPlainlyValid({ type, options }: Field, value: JsonValue): boolean {
  if (options || typeof value === 'object' || !type?.holds(value)) return false;
  return type.name !== 'number' || Number.isSafeInteger(value);
}

function reviewValue(
  field: Field,
  relation: Relation | undefined,
  value: JsonValue,
  contacts: Contacts | undefined,
): Reviewed {
  const path = [field.name];
  if (relation?.to === products && isObject(value)) return resolveProduct(value, relation, path);
  const isToContact = relation?.to === contactsTable;
  const findings = isToContact && isObject(value) ? [] : checkValue(field, value, path);
  return isToContact && findings.length === 0
    ? resolveContact(value, relation.targetColumn, contacts, path)
    : { value, findings };
}

export function checkValue(
  { name, type, options }: Field,
  value: JsonValue,
  path: JsonPath,
): Finding[] {
  if (type && !type.holds(value)) {
    return [
      {
        rule,
        path,
        message: `${name} must be ${type.expected}, not ${writeBrief(value, 40)}.`,
        instead: convertedTo(type, value),
      },
    ];
  }
  if (type?.name === 'number' && kindOf(value) === 'decimal') {
    if (name === recordId) return [{ rule, path, message: 'id must be a whole number.' }];
    return [
      {
        rule: textRules.doubtfulValue,
        path,
        message: `${name} is a "number", which probably keeps no fraction. The type for that is "decimal".`,
      },
    ];
  }
  if (!options) return [];
  const chosen = Array.isArray(value)
    ? value.map((item, index) => ({ item, at: [...path, index] }))
    : [{ item: value, at: path }];
  return chosen
    .filter(({ item }) => !options.some((option) => areEqual(option, item)))
    .map(({ item, at }) => {
      const listed = listOf(
        options.slice(0, mostOptionsListed).map((option) => writeBrief(option, 30)),
        'or',
      );
      const instead =
        typeof item === 'string'
          ? nearestName(
              item,
              options.filter((option) => typeof option === 'string'),
            )
          : undefined;
      return {
        rule,
        path: at,
        instead,
        message: `${name} has no option ${writeBrief(item, 40)}. Use ${listed}${options.length > mostOptionsListed ? ', among others' : ''}.`,
      };
    });
}

function resolveProduct(
  reference: JsonObject,
  { targetColumn }: Relation,
  path: JsonPath,
): Reviewed {
  const message = `ShopiMind documents "by" only for contacts. Give the product's ${targetColumn} itself.`;
  const value = getOwn(reference, 'value') ?? null;
  const isClear = getOwn(reference, 'by') === targetColumn && value !== null && isScalar(value);
  return {
    value,
    findings: [
      isClear
        ? { rule: textRules.doubtfulValue, path, message, instead: value }
        : { rule, path, message },
    ],
  };
}

function withValue(row: JsonObject, name: string, value: JsonValue): JsonObject {
  const copy = { ...row };
  setOwn(copy, name, value);
  return copy;
}
