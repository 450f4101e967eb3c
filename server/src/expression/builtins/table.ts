import { forForm, letForm } from './bindings';
import type { Builtin } from './builtin';
import { contains, equal, equals } from './comparisons';
import { any, first, list } from './lists';
import { and, ifForm, not, or } from './logic';
import { combine, get, keepNulls } from './objects';
import { catenate, startswith } from './strings';

/** Every documented form and function, in the order that completion offers them. */
export const builtins: ReadonlyMap<string, Builtin> = new Map(
  [
    and,
    or,
    not,
    equals,
    contains,
    startswith,
    any,
    ifForm,
    letForm,
    forForm,
    list,
    first,
    get,
    catenate,
    combine,
    keepNulls,
    equal,
  ].map((builtin) => [builtin.name, builtin]),
);
