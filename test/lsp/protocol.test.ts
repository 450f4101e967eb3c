// What the specification asks of any server.
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { serve } from '../../server/src/lsp/server';
import { hurryClock } from '../support/clock';
import { edit, start, uriOf } from '../support/editor';
import { engine } from '../support/engine';
import { MemoryDisk } from '../support/memory-disk';

test('requests are refused before initialize and after shutdown', async () => {
  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(
    { reader: new lsp.StreamMessageReader(up), writer: new lsp.StreamMessageWriter(down) },
    { engine, disk: new MemoryDisk(), version: '0' },
  );
  const connection = lsp.createMessageConnection(down, up);
  connection.listen();
  const textDocument = {
    uri: uriOf('a.filter.json'),
    languageId: 'json',
    version: 1,
    text: 'true',
  };
  const lenses = () => connection.sendRequest('textDocument/codeLens', { textDocument });
  const initialize = () =>
    connection.sendRequest('initialize', { processId: null, capabilities: {} });

  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await expect(lenses()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(JSON.stringify(await lenses())).toContain('There is no such file');
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await connection.sendRequest('shutdown');
  await expect(lenses()).rejects.toMatchObject({ code: -32600 });
});

test('a client without code action literals gets commands that apply the edit', async () => {
  const editor = await edit('["CUSTOMER.can_emi$0al"]', {
    capabilities: { workspace: { applyEdit: true } },
  });
  const [fix] = (await editor.actions()) as unknown as lsp.Command[];
  expect(Object.keys(fix).sort()).toEqual(['arguments', 'command', 'title']);
  await editor.connection.sendRequest('workspace/executeCommand', fix);
  expect(editor.text).toBe('["CUSTOMER.can_email"]');
});

test('a client that can apply neither gets no actions', async () => {
  expect(await (await edit('["CUSTOMER.can_emi$0al"]', { capabilities: {} })).actions()).toEqual(
    [],
  );
});

test.for([
  'file:////server/share/a.filter.json',
  'file://///server/share/a.filter.json',
  'file://server/share/a.filter.json',
])('%s is a document like any other', async (uri) => {
  const editor = await start('true');
  await editor.open(uri, '["not"]').codes().toEqual(['argument-count']);
  expect((await editor.type('true').lenses())[0]).toContain('matches 8 of 8');
});

test('diagnostics carry their tags', async () => {
  const editor = await edit('["let", "A", 1, [".customer.can_email"]]');
  await editor.codes().toEqual(['unused-binding', 'legacy-path']);
  expect(editor.published.get(editor.uri)!.map(({ tags }) => tags)).toEqual([[1], [2]]);
});

test('a test run ends when it is cancelled', async () => {
  const cases = Array.from({ length: 500 }, () => ({ input: {}, expect: true }));
  const editor = await edit(
    `//- /a.cases.json\n${JSON.stringify({ cases })}\n//- /a.filter.json\ntrue`,
  );
  hurryClock();
  const source = new lsp.CancellationTokenSource();
  const run = editor.connection.sendRequest(
    'rulelens/runSuite',
    { uri: uriOf('a.cases.json') },
    source.token,
  );
  await editor.request('foldingRange');
  source.cancel();
  await expect(run).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestCancelled });
});
