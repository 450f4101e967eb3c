import type { JsonValue } from '../../text/value';
import { isTruthy } from '../truthiness';
import { allKinds, booleanType, elementType, listType, orNull, unknownType } from '../types/type';
import { union } from '../types/union';
import { returnNull, type Builtin, type Parameter } from './builtin';

const listOrNull: Parameter = { name: 'list', kinds: ['list', 'null'] };

export const list: Builtin = {
  name: 'list',
  parameters: [{ name: 'element', kinds: allKinds, count: 'repeated', isUsuallyText: true }],
  returns: 'list',
  doc: 'Builds a list. Plain brackets cannot, because they mean a call.',
  example: { expression: '["list", "new", "sale"]', result: '["new", "sale"]' },
  assumes: ['list-keeps-nulls'],
  mistakenNames: ['array'],
  resultType: (elements) => listType(union(elements)),
  compile(args, site) {
    const isConstant = args.every((_, index) => site.constantAt(index) !== undefined);
    let elements: JsonValue[] | undefined;
    let hasNull = false;
    return () => {
      if (!elements || !isConstant) {
        elements = args.map((element) => element());
        hasNull = elements.includes(null);
      }
      if (hasNull) site.assume('list-keeps-nulls');
      return elements;
    };
  },
};

export const first: Builtin = {
  name: 'first',
  parameters: [listOrNull],
  returns: 'any',
  doc: 'The first element of a list, or null if it is empty.',
  example: { expression: '["first", ["list", "S", "M"]]', result: '"S"' },
  assumes: ['first-null'],
  mistakenNames: ['head'],
  resultType: ([elements = unknownType]) => orNull(elementType(elements)),
  compile([argument = returnNull], site) {
    return () => {
      const elements = argument();
      if (Array.isArray(elements)) return elements[0] ?? null;
      if (elements !== null) return site.reject(0, elements);
      site.assume('first-null');
      return null;
    };
  },
};

export const any: Builtin = {
  name: 'any',
  parameters: [listOrNull],
  returns: 'boolean',
  doc: 'True when some element of a list is true. With `for`, it asks whether any element passes a test.',
  example: {
    expression: '["any", ["for", "N", ["list", 1, 2], ["equals", ["N"], 2]]]',
    result: 'true',
  },
  assumes: ['any-truthy', 'any-null'],
  mistakenNames: ['some', 'exists'],
  resultType: () => booleanType,
  compile([argument = returnNull], site) {
    return () => {
      const elements = argument();
      if (elements === null) {
        site.assume('any-null');
        return false;
      }
      if (!Array.isArray(elements)) return site.reject(0, elements);
      site.spend(elements.length);
      if (elements.length === 0) return false;
      if (elements.includes(true)) return true;
      const hasTruthy = elements.some(isTruthy);
      if (hasTruthy) site.assume('any-truthy');
      return hasTruthy;
    };
  },
};
