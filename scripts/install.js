// @ts-check
// Installs the dependencies if they are missing or out of date. It is plain JavaScript because
// it runs before there is anything to run TypeScript with.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @typedef {{ packages: Record<string, { version?: string, optional?: boolean }> }} Lockfile */

/** @type {(path: string) => Lockfile} */
const readLockfile = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = readLockfile(record).packages;
  return Object.entries(readLockfile('package-lock.json').packages).every(
    ([path, { version, optional }]) =>
      path === '' || optional === true || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  // During `npm install --global` or `npm pack`, npm passes its own flags down to this script.
  const flags =
    '--include=dev --ignore-scripts --no-global --location=project --no-dry-run --prefix=.';
  process.exitCode =
    spawnSync(`npm ci ${flags}`, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
