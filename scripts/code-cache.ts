// V8 saves only the functions that have run, so the built server is taken through a short session.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

export async function saveCodeCache(): Promise<void> {
  const server = spawn(process.execPath, ['dist/rulelens.js', 'lsp', '--stdio'], {
    env: { ...process.env, RULELENS_SAVE_CODE_CACHE: '1' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});

  const textDocument = {
    uri: pathToFileURL(resolve('examples/unsaved.filter.json')).href,
    languageId: 'json',
    version: 1,
    text: '["and", ["CUSTOMER.can_email"], ["contains", ["CUSTOMER.tags"], "gold"]]',
  };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await connection.sendRequest('textDocument/codeLens', { textDocument });
  await connection.sendRequest('shutdown');
  await Promise.all([once(server, 'exit'), connection.sendNotification('exit')]);
}
