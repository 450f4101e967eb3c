import * as esbuild from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { saveCodeCache } from './code-cache';
import { lateEntryPoints, leaveOutLateLibraries } from './late-libraries';
import { thirdPartyNotices } from './notices';
import { validatorModule, validatorSuffix } from './schema-validator';

const isWatching = process.argv.includes('--watch');

const validators: esbuild.Plugin = {
  name: 'validators',
  setup(build) {
    build.onResolve({ filter: /\?validator$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -validatorSuffix.length)),
      namespace: 'validator',
    }));
    build.onLoad({ filter: /./, namespace: 'validator' }, ({ path }) => ({
      contents: validatorModule(path),
      watchFiles: [path],
    }));
  },
};

const shared = {
  bundle: true,
  minify: !isWatching,
  sourcemap: isWatching,
  metafile: true,
  logLevel: isWatching ? 'info' : 'warning',
} satisfies esbuild.BuildOptions;

const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  // The UMD builds of the JSON libraries load their parts in a way that cannot be bundled.
  mainFields: ['module', 'main'],
  format: 'cjs',
  plugins: [validators],
} satisfies esbuild.BuildOptions;

const bundles: esbuild.BuildOptions[] = [
  { ...forNode, entryPoints: ['server/src/launch.ts'], outfile: 'dist/rulelens.js' },
  {
    ...forNode,
    entryPoints: ['server/src/main.ts'],
    outfile: 'dist/main.js',
    banner: { js: '(function (require) {"use strict";' },
    footer: { js: '})' },
    supported: { 'dynamic-import': false },
    plugins: [validators, leaveOutLateLibraries],
  },
  { ...forNode, entryPoints: lateEntryPoints, outdir: 'dist' },
  {
    ...forNode,
    entryPoints: ['client/src/extension.ts'],
    outfile: 'dist/extension.cjs',
    external: ['vscode'],
    define: { fileKindNames: JSON.stringify(await fileKindNames()) },
  },
  {
    ...shared,
    entryPoints: ['client/webview/main.tsx', 'client/webview/style.css'],
    outdir: 'dist/webview',
    target: 'chrome120',
  },
];

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
// CommonJS starts sooner than an ES module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
if (isWatching) {
  for (const options of bundles) await (await esbuild.context(options)).watch();
} else {
  const results = await Promise.all(bundles.map((options) => esbuild.build(options)));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(inputs));
  await saveCodeCache();
}

/** The extension needs the names before it has a server to ask. */
async function fileKindNames(): Promise<string[]> {
  const outfile = resolve('.cache/kinds.cjs');
  await esbuild.build({
    ...forNode,
    entryPoints: ['server/src/kinds/table.ts'],
    outfile,
    logLevel: 'warning',
  });
  // The module that was just built from this very file.
  const { fileKinds } = createRequire(import.meta.url)(
    outfile,
  ) as typeof import('../server/src/kinds/table');
  return fileKinds.map(({ name }) => name);
}
