/** A JSON Schema that the build has compiled with ajv, so that start-up compiles nothing. */
declare module '*.schema.json?validator' {
  import type { ValidateFunction } from 'ajv';

  const validate: ValidateFunction;
  export default validate;
}
