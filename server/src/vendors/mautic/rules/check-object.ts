// The rules for a custom object that a JSON Schema cannot hold.
import type { Finding } from '../../../text/json/finding';
import { memberOf, type JsonValue } from '../../../text/value';
import { quoted } from '../../../text/wording';
import {
  customObjectOf,
  fieldOf,
  fieldReferences,
  longestText,
  type CustomField,
  type CustomObject,
} from './object';
import { mauticRules } from './rules';
import { storedValue } from './values';

const rule = mauticRules.invalidObject;

/** `others` are the project's other objects. */
export function checkObject(body: JsonValue, others: readonly CustomObject[]): Finding[] {
  const object = customObjectOf(body);
  const findings = fieldReferences(body).flatMap(({ path }, index): Finding[] => {
    const field = object.fields[index];
    if (!field) return [];
    return [
      ...checkAlias(object, field, others).map((finding) => ({ ...finding, path })),
      ...[...checkOptions(field), ...checkDefault(field)].map((finding) => ({
        ...finding,
        path: ['customFields', index, ...finding.path],
      })),
    ];
  });
  if (memberOf(body, 'type') === 1 && !memberOf(body, 'masterObject')) {
    findings.push({ rule, path: ['type'], message: 'A relationship object needs "masterObject".' });
  }
  for (const key of ['id', 'alias'] as const) {
    const own = String(object[key] ?? '').toLowerCase();
    const twin = others.find((other) => own !== '' && String(other[key]).toLowerCase() === own);
    if (twin) findings.push({ rule, path: [key], message: `${twin.name} has the same ${key}.` });
  }
  return findings;
}

function checkAlias(
  object: CustomObject,
  field: CustomField,
  others: readonly CustomObject[],
): Omit<Finding, 'path'>[] {
  const { alias } = field;
  if (alias === '') return [];
  if (fieldOf(object, alias) !== field) {
    return [{ rule, message: `An earlier field also has the alias ${quoted(alias)}.` }];
  }
  const twin = others.find((other) => fieldOf(other, alias));
  const message = `${twin?.name ?? ''} also has a field ${quoted(alias)}. Aliases are unique across all objects, so Mautic may rename the later one to ${quoted(`${alias}1`)}.`;
  return twin ? [{ rule, severity: 'warning', message }] : [];
}

function checkOptions({ type, options }: CustomField): Finding[] {
  const takesOptions = type === 'select' || type === 'multiselect';
  if (takesOptions && options.length === 0) {
    return [
      {
        rule,
        severity: 'warning',
        path: ['type'],
        message: `A ${type} needs "options" to choose from.`,
      },
    ];
  }
  if (!takesOptions && options.length > 0) {
    const message = 'Only a select or multiselect uses its options.';
    return [{ rule, severity: 'warning', path: ['options'], isOnKey: true, message }];
  }
  return options.flatMap(({ value }, index) =>
    options.findIndex((other) => other.value === value) < index
      ? {
          rule,
          path: ['options', index, 'value'],
          message: `An earlier option also has the value ${quoted(value)}.`,
        }
      : [],
  );
}

function checkDefault(field: CustomField): Finding[] {
  const { defaultValue } = field;
  if (defaultValue === undefined || defaultValue === '') return [];
  const path = ['defaultValue'];
  if (typeof defaultValue === 'string' && defaultValue.length > longestText) {
    return [{ rule, path, message: `A default has at most ${longestText} characters.` }];
  }
  const { error, surprise, instead } = storedValue(field, defaultValue, true);
  if (error !== undefined) return [{ rule, path, message: error, instead }];
  return surprise === undefined
    ? []
    : [{ rule, severity: 'warning', path, message: surprise, instead }];
}
