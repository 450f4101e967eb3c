// The one package that this Node built, run by the other Node releases that `engines` allows.
import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { engines } from '../../package.json';
import { nodeRelease } from '../../scripts/npm-cache';
import { editorNodeVersion } from '../../scripts/served-editor';

const versions = ['20.0.0', editorNodeVersion, '22.23.3', '24.21.0'];
const commands = [
  'check --format json',
  'test',
  'preview vip.filter.json --json',
  'preview shopify-product.transform.json --json',
  'preview products/products.json --json',
  'preview app-push/app.outlet.json --json',
  'preview negotiated-prices/price.override.json --json',
  'preview webinars/Attendance.latest.query.json --json',
  'preview rentals/booking.mautic.json --json',
];

const folder = mkdtempSync(join(tmpdir(), 'rulelens-'));
const program = join(folder, 'package', 'dist', 'rulelens.js');
let expected: unknown;

function outputsOf(node: string) {
  return commands.map((command) => {
    const options = { cwd: 'examples', encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(node, [program, ...command.split(' ')], options);
    expect({ command, status, stderr }).toEqual({ command, status: 0, stderr: '' });
    return stdout;
  });
}

function start(node: string, ...args: string[]) {
  const child = spawn(node, [program, ...args], { cwd: 'examples' });
  onTestFinished(() => void child.kill());
  return child;
}

beforeAll(() => {
  const packed = execSync(`npm pack --silent --pack-destination "${folder}"`, { encoding: 'utf8' });
  execSync(`tar -xzf ${packed.trim().split('\n').at(-1)}`, { cwd: folder });
  expected = outputsOf(process.execPath);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('engines starts at the oldest release that is run here', () => {
  expect(engines.node).toBe(`>=${versions[0]}`);
});

describe.for(versions)('Node %s', (version) => {
  let node: string;
  beforeAll(() => void (node = nodeRelease(version)));

  test('the commands print the same', () => {
    expect(spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout.trim()).toBe(`v${version}`);
    expect(outputsOf(node)).toEqual(expected);
  });

  test('the language server counts and completes', async () => {
    const { stdout, stdin } = start(node, 'lsp', '--stdio');
    const connection = lsp.createMessageConnection(stdout, stdin);
    connection.listen();
    await connection.sendRequest('initialize', { processId: null, capabilities: {} });
    const ask = async (method: string, name: string, text: string) => {
      const uri = pathToFileURL(resolve('examples', name)).href;
      const textDocument = { uri, languageId: 'json', version: 1, text };
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      const position = { line: 0, character: 1 };
      return JSON.stringify(await connection.sendRequest(method, { textDocument, position }));
    };
    const filter = readFileSync('examples/vip.filter.json', 'utf8');
    expect(await ask('textDocument/codeLens', 'vip.filter.json', filter)).toContain('36 of 200');
    expect(await ask('textDocument/completion', 'rulelens.json', '{}')).toContain('"rules"');
  });

  test('the mock API reads a request and answers it', async () => {
    const [printed] = await once(start(node, 'serve', '--port', '0').stdout, 'data');
    const response = await fetch(`${String(printed).trim()}/api/customers/upload/`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ customers: [{ external_id: '9001' }] }),
    });
    expect([response.status, await response.json()]).toEqual([200, { response: 'ok' }]);
  });
});
