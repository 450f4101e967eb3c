// Compiles `import validate from './x.schema.json?validator'` for the build and for the tests.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Ajv, type AnySchema } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import type { Plugin } from 'rolldown';

const suffix = '?validator';
// The id must not end up looking like JSON, or the bundler would parse it.
const [prefix, ending] = ['\0validator:', '.js'];

export const validators = {
  name: 'validators',
  resolveId: (source, importer = '') =>
    source.endsWith(suffix)
      ? prefix + resolve(dirname(importer), source.slice(0, -suffix.length)) + ending
      : undefined,
  load(id) {
    if (!id.startsWith(prefix)) return undefined;
    const path = id.slice(prefix.length, -ending.length);
    this.addWatchFile(path);
    return validatorModule(path);
  },
} satisfies Plugin;

function validatorModule(schemaPath: string): string {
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
