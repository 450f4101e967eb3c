import { defineConfig } from 'vitest/config';
import { validatorModule, validatorSuffix } from './scripts/schema-validator.ts';

// The id must not end up looking like JSON, or Vite's own plugin would parse it.
const [prefix, ending] = ['\0validator:', '.js'];

export default defineConfig({
  plugins: [
    {
      name: 'validators',
      enforce: 'pre',
      async resolveId(source, importer) {
        if (!source.endsWith(validatorSuffix)) return undefined;
        const schema = await this.resolve(source.slice(0, -validatorSuffix.length), importer);
        return prefix + schema?.id + ending;
      },
      load: (id) =>
        id.startsWith(prefix)
          ? validatorModule(id.slice(prefix.length, -ending.length))
          : undefined,
    },
  ],
  test: {
    coverage: { include: ['server/src/**/*.ts'], reporter: ['text-summary', 'html'] },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/editor/**'],
          testTimeout: process.env.npm_lifecycle_event === 'fuzz' ? 0 : 60_000,
          isolate: false,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/editor/*.test.ts'],
          fileParallelism: false,
          testTimeout: 120_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
