// Real VS Code from npm alone: the `code-server` package carries all of it, served to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cachedPackage, nodeRelease, npmInstall } from './npm-cache';

export interface ServedEditor {
  /** Opens `folder`. Whoever has this address has a terminal, hence the token in it. */
  urlFor(folder: string): URL;
  stop(): Promise<void>;
}

export interface ServeOptions {
  /** Holds this editor's settings and extensions. */
  readonly profile: string;
  readonly vsix?: string;
}

/** The Node that VS Code 1.100 ships with, and so the one that runs the extension. */
export const editorNodeVersion = '20.19.0';
const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };

export async function serveEditor({ profile, vsix }: ServeOptions): Promise<ServedEditor> {
  const node = nodeRelease(editorNodeVersion);
  const editorRoot = join(cachedPackage('code-server', '4.100.3', installEditor), 'lib', 'vscode');
  // The package's own entry point needs a native module, and this one does not.
  const entryPoint = join(editorRoot, 'out', 'server-main.js');
  mkdirSync(profile, { recursive: true });
  const folders = [
    '--server-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  if (vsix) {
    const { status, stdout, stderr } = spawnSync(
      node,
      [entryPoint, ...folders, '--install-extension', vsix, '--force'],
      { env, encoding: 'utf8' },
    );
    if (status !== 0) {
      throw new Error(`Could not install ${vsix}:\n${stdout}${stderr.slice(0, 1000)}`);
    }
  }

  const token = randomUUID();
  const flags = [
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--connection-token',
    token,
    '--telemetry-level',
    'off',
  ];
  const args = [
    entryPoint,
    ...folders,
    ...flags,
    '--accept-server-license-terms',
    '--disable-workspace-trust',
  ];
  const server = spawn(node, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(server, 'exit');
  const port = await new Promise<string>((resolvePort, reject) => {
    let printed = '';
    server.stdout.on('data', (chunk: Buffer) => {
      const found = /listening on (\d+)\s/.exec(
        (printed = printed.slice(-200) + chunk.toString()),
      )?.[1];
      if (found) resolvePort(found);
    });
    void exited.then(() => reject(new Error(`VS Code ended before it was ready:\n${printed}`)));
  });
  return {
    urlFor: (folder) =>
      new URL(
        `http://127.0.0.1:${port}/?${new URLSearchParams({ tkn: token, folder: servedPath(folder) }).toString()}`,
      ),
    async stop() {
      server.kill();
      await exited;
    },
  };
}

/** A path as it stands in a URI: `/C:/work` on Windows. */
export function servedPath(path: string): string {
  return decodeURIComponent(pathToFileURL(path).pathname);
}

function installEditor(codeServer: string): void {
  const editorRoot = join(codeServer, 'lib', 'vscode');
  npmInstall(editorRoot);
  npmInstall(join(editorRoot, 'extensions'));
  const archive = join(editorRoot, 'node_modules.asar');
  if (!existsSync(archive)) symlinkSync(join(editorRoot, 'node_modules'), archive, 'junction');
}
