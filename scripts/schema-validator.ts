// Compiles `import validate from './x.schema.json?validator'` for the build and for the tests.
import { Ajv, type AnySchema } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { readFileSync } from 'node:fs';

export const validatorSuffix = '?validator';

export function validatorModule(schemaPath: string): string {
  const ajv = new Ajv({
    allErrors: true,
    // Messages name the keys that a schema allows.
    verbose: true,
    ownProperties: true,
    allowUnionTypes: true,
    // Counting characters rather than code units would need a helper at run time.
    unicode: false,
    logger: false,
    keywords: ['defaultSnippets', 'doNotSuggest'],
    code: { source: true, esm: true },
  });
  // Ajv checks that this is a schema.
  const schema = JSON.parse(readFileSync(schemaPath, 'utf8')) as AnySchema;
  return standalone(ajv, ajv.compile(schema));
}
