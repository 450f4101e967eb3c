/** Our choices where the vendor's documentation is silent. A result that uses one says so. */
export const assumptions = {
  'step-through': 'Reading a field of a value that is not an object gives null.',
  'numeric-step': 'A number in a path picks an element of a list, counting from 0.',
  'empty-is-falsy': '0, "", [] and {} are falsy.',
  'filled-is-truthy': 'A non-empty string or list, and a number other than 0, is truthy.',
  'logic-gives-boolean': '"and" and "or" give true or false, not the deciding value.',
  'logic-stops-early':
    '"and" and "or" stop at the clause that decides, so a later one cannot fail.',
  'logic-empty': 'With no clauses, "and" is true and "or" is false.',
  'if-is-lazy': '"if" runs only the chosen branch, so the other cannot fail.',
  'for-null': '"for" over null gives an empty list.',
  'keep-nulls-shallow': '"keep_nulls" does not reach objects nested in its object.',
  'keep-nulls-computed': '"keep_nulls" changes only an object that is written directly inside it.',
  'list-keeps-nulls': '"list" keeps null elements.',
  'combine-shallow': '"combine" replaces a nested object whole.',
  'combine-null': '"combine" skips null arguments.',
  'get-whole-name': '"get" does not split the name at dots.',
  'get-null': '"get" gives null for a missing property or a null object.',
  'first-null': '"first" of null is null.',
  'any-truthy': '"any" counts every truthy element, not only true.',
  'any-null': '"any" of null is false.',
  'contains-null': '"contains" on null is false.',
  'contains-substring': '"contains" on two strings tests for a substring.',
  'equals-deep': 'Lists and objects are equal when their contents are, in any key order.',
  'equals-no-conversion': 'Values of different types are never equal, though 1 equals 1.0.',
  'startswith-null': '"startswith" with null is false.',
  'catenate-null': 'In "catenate", null adds nothing.',
  'declared-function':
    'A function that you declared with "like" in rulelens.json behaves as you declared it.',
} as const;

export type Assumption = keyof typeof assumptions;
