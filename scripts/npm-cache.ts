// Tools that are too large for `devDependencies`. Each is installed from npm into `.cache`, once.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The path of the `node` program of this exact version. */
export function nodeRelease(version: string): string {
  // The `node` package picks one of these in an install script, which npm may refuse to run.
  const system = process.platform === 'win32' ? 'win' : process.platform;
  const prefix = system === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
  const folder = cachedPackage(`${prefix}-${system}-${process.arch}`, version);
  return join(folder, 'bin', system === 'win' ? 'node.exe' : 'node');
}

/** The package's folder. `finish` completes a new installation. */
export function cachedPackage(
  name: string,
  version: string,
  finish?: (folder: string) => void,
): string {
  const home = resolve('.cache', `${name}-${version}`);
  const [folder, marker] = [join(home, 'node_modules', name), join(home, 'installed')];
  if (existsSync(marker)) return folder;
  console.error(`Installing ${name} ${version} from npm into .cache, once…`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(
    join(home, 'package.json'),
    JSON.stringify({ private: true, dependencies: { [name]: version } }),
  );
  npmInstall(home);
  finish?.(folder);
  writeFileSync(marker, '');
  return folder;
}

export function npmInstall(cwd: string): void {
  const { status, stderr } = spawnSync('npm install --omit=dev --ignore-scripts --prefix=.', {
    cwd,
    shell: true,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`npm install failed in ${cwd}:\n${stderr}`);
}
