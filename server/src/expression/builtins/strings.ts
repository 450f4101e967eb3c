import { kindOf } from '../../text/value';
import { booleanType, stringType } from '../types/type';
import { returnNull, type Builtin } from './builtin';
import { stepsToScan } from './comparisons';

export const startswith: Builtin = {
  name: 'startswith',
  parameters: [
    { name: 'text', kinds: ['string', 'null'] },
    { name: 'prefix', kinds: ['string', 'null'], isUsuallyText: true },
  ],
  returns: 'boolean',
  doc: 'True when the text begins with the prefix. Case matters.',
  example: { expression: '["startswith", "club-north", "club-"]', result: 'true' },
  assumes: ['startswith-null'],
  mistakenNames: ['beginswith', 'hasprefix'],
  resultType: () => booleanType,
  explain([text, prefix], holds) {
    if (!text || !prefix || text.isLiteral) return undefined;
    if (text.value === null) return `${text.notation} is null`;
    return `${text.notation} is ${text.brief}, which ${holds ? 'starts' : 'does not start'} with ${prefix.brief}`;
  },
  compile([text = returnNull, prefix = returnNull], site) {
    return () => {
      const whole = text();
      const start = prefix();
      if (whole !== null && typeof whole !== 'string') return site.reject(0, whole);
      if (start !== null && typeof start !== 'string') return site.reject(1, start);
      if (whole === null || start === null) {
        site.assume('startswith-null');
        return false;
      }
      site.spend(stepsToScan(start));
      return whole.startsWith(start);
    };
  },
};

export const catenate: Builtin = {
  name: 'catenate',
  parameters: [
    { name: 'part', kinds: ['string', 'integer', 'null'], count: 'repeated', isUsuallyText: true },
  ],
  returns: 'string',
  doc: 'Joins strings and integers into one string.',
  example: { expression: '["catenate", "web-", 1042]', result: '"web-1042"' },
  assumes: ['catenate-null'],
  mistakenNames: ['concat', 'concatenate', 'cat', 'join', '+'],
  resultType: () => stringType,
  compile: (args, site) => () => {
    let joined = '';
    for (const argument of args) {
      const part = argument();
      if (part === null) {
        site.assume('catenate-null');
        continue;
      }
      if (typeof part === 'object' || (typeof part !== 'string' && kindOf(part) !== 'integer')) {
        return site.reject(args.indexOf(argument), part);
      }
      const text = typeof part === 'string' ? part : String(part);
      site.reserve(joined.length + text.length);
      joined += text;
    }
    site.spend(stepsToScan(joined));
    return joined;
  },
};
