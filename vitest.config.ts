import { defineConfig } from 'vitest/config';
import { validators } from './scripts/schema-validator.ts';

export default defineConfig({
  plugins: [{ ...validators, enforce: 'pre' }],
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
