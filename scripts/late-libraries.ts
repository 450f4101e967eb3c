// Large libraries that few sessions need. Each gets a file of its own, which a start never reads.
import type * as esbuild from 'esbuild';

const names = [
  '@hono/node-server',
  'csv-parse',
  'csv-parse/sync',
  'date-fns/format',
  'date-fns/parse',
  'diff',
  'hono',
  'hono/body-limit',
  'qs',
  'libphonenumber-js/min',
  'vscode-json-languageservice',
];

const outputOf = (name: string): string => `libraries/${name.replace(/[@/]/g, '-')}`;

export const lateEntryPoints = names.map((name) => ({ in: name, out: outputOf(name) }));

export const leaveOutLateLibraries: esbuild.Plugin = {
  name: 'late libraries',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path }) => ({
      path: `./${outputOf(path)}.js`,
      external: true,
    }));

    // The protocol library and commander load these for features that we do not use.
    build.onResolve(
      { filter: /^(node:)?(child_process|crypto)$/ },
      ({ path, namespace, importer }) =>
        namespace === 'file' && importer.includes('node_modules')
          ? { path, namespace: 'late' }
          : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require('${path}')[key] });`,
    }));
  },
};
