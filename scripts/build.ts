import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as esbuild from 'esbuild';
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
  {
    ...forNode,
    entryPoints: { rulelens: 'server/src/main.ts' },
    outdir: 'dist',
    // Each `import()` becomes a file that a start does not read.
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    // Bundled CommonJS libraries call `require` for Node's own modules.
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  },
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
if (isWatching) {
  for (const options of bundles) await (await esbuild.context(options)).watch();
} else {
  const results = await Promise.all(bundles.map((options) => esbuild.build(options)));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(inputs));
}

/** The extension needs the names before it has a server to ask. */
async function fileKindNames(): Promise<string[]> {
  const outfile = resolve('.cache/kinds.cjs');
  const contents = `
    import { Engine } from './engine';
    import { vendors } from './vendors';
    export const names = new Engine(vendors).kinds.filter((kind) => !kind.isOnlyListed).map(({ name }) => name);`;
  await esbuild.build({
    ...forNode,
    stdin: { contents, resolveDir: 'server/src/engine' },
    outfile,
    logLevel: 'warning',
  });
  // The module that was just built from the text above.
  return (createRequire(import.meta.url)(outfile) as { names: string[] }).names;
}
