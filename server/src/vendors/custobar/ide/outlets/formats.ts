// The two request bodies: a datatarget and an outlet.
import datatargetSchema from '../../../../../../schemas/datatarget.schema.json';
import validateDatatarget from '../../../../../../schemas/datatarget.schema.json?validator';
import outletSchema from '../../../../../../schemas/outlet.schema.json';
import validateOutlet from '../../../../../../schemas/outlet.schema.json?validator';
import { schemaRules } from '../../../../ide/json/validate';
import type { Finding } from '../../../../text/json/finding';
import { nearestName } from '../../../../text/spelling';
import { isObject, itemsOf, memberOf, type JsonValue } from '../../../../text/value';
import { didYouMean, quoted } from '../../../../text/wording';
import { checkOutlet } from '../../rules/outlets/check';
import type { BodyFormat } from './body';

export const outletFormat: BodyFormat = {
  wrapper: 'outlet',
  schema: outletSchema,
  validate: validateOutlet,
  aliases: new Map([['http', 'webhook']]),
  rules: checkOutlet,
};

export const datatargetFormat: BodyFormat = {
  wrapper: 'datatarget',
  schema: datatargetSchema,
  validate: validateDatatarget,
  aliases: new Map([
    ['queue', 'messages'],
    ['sync', 'datasync'],
  ]),
  rules: (body) => [...unknownKeys(body), ...checkOutlets(body)],
};

/** A datasync target has settings that Custobar does not document, so only a near miss counts. */
function unknownKeys(body: JsonValue): Finding[] {
  const known = Object.keys(datatargetSchema.properties);
  const isOpen = memberOf(body, 'datatarget_type') === 'datasync';
  return Object.keys(isObject(body) ? body : {}).flatMap((key) => {
    const instead = key === 'type' ? 'datatarget_type' : nearestName(key, known);
    if (known.includes(key) || (isOpen && instead === undefined)) return [];
    const message = `Unknown key ${quoted(key)}.${didYouMean(instead)}`;
    return { rule: schemaRules.unknownKey, path: [key], isOnKey: true, message, instead };
  });
}

function checkOutlets(body: JsonValue): Finding[] {
  return itemsOf(memberOf(body, 'outlets')).flatMap((outlet, index) =>
    checkOutlet(outlet).map((finding) => ({
      ...finding,
      path: ['outlets', index, ...finding.path],
    })),
  );
}
