// The built command, as an editor starts it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { withCustomers } from '../support/fixture';
import { project } from '../support/project';

async function connect(folder: string) {
  const server = spawn(process.execPath, ['dist/rulelens.js', 'lsp', '--stdio']);
  onTestFinished(() => void server.kill());
  const connection = lsp.createMessageConnection(server.stdout, server.stdin);
  const codes = new Map<string, unknown[]>();
  connection.onNotification(
    lsp.PublishDiagnosticsNotification.type,
    ({ uri, diagnostics }) =>
      void codes.set(
        uri,
        diagnostics.map(({ code }) => code),
      ),
  );
  connection.listen();
  const { serverInfo } = await connection.sendRequest<lsp.InitializeResult>('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});
  const open = async (name: string, text: string) => {
    const uri = pathToFileURL(join(folder, name)).href;
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'json', version: 1, text },
    });
    return uri;
  };
  return { server, connection, codes, serverInfo, open };
}

test('open, edit, count and shut down', async () => {
  const { server, connection, codes, serverInfo, open } = await connect(
    project(withCustomers('true')).folder,
  );
  expect(serverInfo?.name).toBe('rulelens');
  const uri = await open('a.filter.json', '["contains", ["CUSTOMER.tags"], "golt"]');
  await expect.poll(() => codes.get(uri), { timeout: 30_000 }).toEqual(['unseen-value']);

  const contentChanges = [{ range: lsp.Range.create(0, 36, 0, 37), text: 'd' }];
  await connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges,
  });
  const [lens] = await connection.sendRequest<lsp.CodeLens[]>('textDocument/codeLens', {
    textDocument: { uri },
  });
  expect(lens.command?.title).toBe('matches 2 of 4 customers');

  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('the parts that load on first use are in the bundle', async () => {
  const { connection, codes, open } = await connect(project({}).folder);
  const table = await open('customers.csv', 'can_sms\nmaybe');
  await expect.poll(() => codes.get(table), { timeout: 30_000 }).toEqual(['invalid-value']);
  const uri = await open('rulelens.json', '{}');
  const { items } = await connection.sendRequest<lsp.CompletionList>('textDocument/completion', {
    textDocument: { uri },
    position: { line: 0, character: 1 },
  });
  expect(items.map(({ label }) => label)).toContain('rules');
});

test('the server ends when its editor is gone', async () => {
  const { server } = await connect(project({}).folder);
  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([1, null]);
});
