import type { JsonValue } from '../../text/value';
import { allKinds, elementType, listType, unknownType, withoutNull } from '../types/type';
import { returnNull, type Builtin, type Parameter } from './builtin';

const name: Parameter = { name: 'NAME', kinds: ['string'], role: 'name' };

export const letForm: Builtin = {
  name: 'let',
  parameters: [
    name,
    { name: 'value', kinds: allKinds },
    { name: 'body', kinds: allKinds, role: 'result' },
  ],
  returns: 'any',
  doc: 'Evaluates `value` once, then returns `body`. Inside `body`, `["NAME"]` is that value.',
  example: {
    expression: '["let", "SHOP", "tampere", {"shop_id": ["SHOP"]}]',
    result: '{"shop_id": "tampere"}',
  },
  assumes: [],
  mistakenNames: ['var', 'const', 'with'],
  boundType: (value) => value,
  resultType: ([, , body = unknownType]) => body,
  compile([, value = returnNull, body = returnNull], site) {
    return () => {
      site.bind(value());
      return body();
    };
  },
};

export const forForm: Builtin = {
  name: 'for',
  parameters: [
    name,
    { name: 'list', kinds: ['list', 'null'] },
    { name: 'body', kinds: allKinds, isLazy: true },
  ],
  returns: 'list',
  doc:
    'Evaluates `body` for each element and lists the results. Inside `body`, `["NAME"]` is the element. ' +
    'Null results are dropped, so an `if` with no `else` filters the list.',
  example: {
    expression: '["for", "N", ["list", 1, 2], ["catenate", "row-", ["N"]]]',
    result: '["row-1", "row-2"]',
  },
  assumes: ['for-null'],
  mistakenNames: ['map', 'each', 'foreach'],
  boundType: elementType,
  resultType: ([, , body = unknownType]) => listType(withoutNull(body)),
  compile([, list = returnNull, body = returnNull], site) {
    return () => {
      const elements = list();
      const results: JsonValue[] = [];
      if (elements === null) {
        site.assume('for-null');
        return results;
      }
      if (!Array.isArray(elements)) return site.reject(1, elements);
      for (const element of elements) {
        site.spend(site.bodySize);
        site.bind(element);
        const result = body();
        if (result !== null) results.push(result);
      }
      return results;
    };
  },
};
