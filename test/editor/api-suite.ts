// Runs inside VS Code's extension host, in a copy of examples/ that is one level below the root.
import assert from 'node:assert/strict';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';

const root = () => vscode.workspace.workspaceFolders![0].uri.fsPath;
const command = vscode.commands.executeCommand;

/** Retries until the check holds, since the server answers in its own time. */
async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + 30_000; ; await setTimeout(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function open(name: string, text?: string) {
  const editor = await vscode.window.showTextDocument(vscode.Uri.file(join(root(), name)));
  if (text !== undefined)
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, 9_999, 0), text));
  return editor.document;
}

const endOf = (document: vscode.TextDocument, text: string) =>
  document.positionAt(document.getText().indexOf(text) + text.length);
const codesOf = ({ uri }: vscode.TextDocument) =>
  vscode.languages.getDiagnostics(uri).map(({ source, code }) => `${source} ${code}`);
const lensSays = (document: vscode.TextDocument, pattern: RegExp) =>
  eventually(async () => {
    const lenses = await command<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri);
    assert.match(lenses.map((lens) => lens.command?.title).join(' | '), pattern);
  });

const tests: Record<string, () => Promise<unknown>> = {
  async "other people's JSON activates the extension but starts no server"() {
    writeFileSync(join(root(), 'other.json'), '{}');
    await open('other.json');
    const extension = vscode.extensions.getExtension('rulelens.rulelens')!;
    await eventually(() => assert.ok(extension.isActive));
    await setTimeout(1_000);
    assert.equal(extension.exports.isServerStarted(), false);
  },

  async 'a filter has its language and a live count'() {
    assert.equal((await open('shop/vip.filter.json')).languageId, 'rulelens');
    await lensSays(await open('shop/vip.filter.json'), /^matches 36 of 200 customers/);
    await lensSays(
      await open('shop/vip.filter.json', '["CUSTOMER.can_email"]'),
      /^matches 142 of 200 customers \| \+106, −0 unsaved/,
    );
  },

  async 'a typo is underlined and fixed'() {
    const document = await open('shop/vip.filter.json', '["CUSTOMER.polku__teir"]');
    await eventually(() => assert.deepEqual(codesOf(document), ['rulelens unknown-field']));
    const [fix] = await command<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      vscode.languages.getDiagnostics(document.uri)[0].range,
      'quickfix',
    );
    await vscode.workspace.applyEdit(fix.edit!);
    assert.equal(document.getText(), '["CUSTOMER.polku__tier"]');
  },

  async 'completion, hover and inlay hints come from the data'() {
    const document = await open('shop/vip.filter.json', '["contains", ["CUSTOMER.tags"], ""]');
    await eventually(async () => {
      const { items } = await command<vscode.CompletionList>(
        'vscode.executeCompletionItemProvider',
        document.uri,
        endOf(document, '], "'),
      );
      assert.ok(items.some(({ label }) => label === 'club-hiking'));
      const [hover] = await command<vscode.Hover[]>(
        'vscode.executeHoverProvider',
        document.uri,
        endOf(document, '.ta'),
      );
      assert.match((hover.contents[0] as vscode.MarkdownString).value, /list of string/);
      const [hint] = await command<vscode.InlayHint[]>(
        'vscode.executeInlayHintProvider',
        document.uri,
        new vscode.Range(0, 0, 1, 0),
      );
      assert.match(String(hint.label), /^excluded: CUSTOMER.tags is \["bonus-member"\]/);
    });
  },

  async 'format, insert from readable notation, and copy'() {
    const document = await open('shop/vip.filter.json', '// sms\n[\n"not",\n\n]');
    const position = new vscode.Position(3, 0);
    vscode.window.activeTextEditor!.selection = new vscode.Selection(position, position);
    await command('rulelens.insertReadable', 'CUSTOMER.city == "$1"');
    await command('editor.action.formatDocument');
    assert.equal(document.getText(), '// sms\n["not", ["equals", ["CUSTOMER.city"], "$1"]]\n');
    await command('rulelens.copyForCustobar');
    assert.equal(
      await vscode.env.clipboard.readText(),
      '["not",["equals",["CUSTOMER.city"],"$1"]]',
    );
  },

  async 'saving a sample creates and saves the cases file'() {
    const document = await open('shop/club-members.filter.json');
    await command('rulelens.nextMatch');
    await command('rulelens.saveCase');
    const saved = await vscode.workspace.fs.readFile(
      vscode.Uri.file(join(root(), 'shop/club-members.cases.json')),
    );
    assert.equal(JSON.parse(Buffer.from(saved).toString()).cases[0].expect, true);
    await lensSays(document, /✓ 1\/1 case/);
  },

  async 'saving samples at once, into a file that has just changed, keeps every case'() {
    const path = join(root(), 'shop/club-members.cases.json');
    await open('shop/club-members.filter.json');
    writeFileSync(path, '{"cases": [{"name": "theirs", "input": {}}]}');
    await Promise.all([command('rulelens.saveCase'), command('rulelens.saveCase')]);
    const { cases } = JSON.parse(readFileSync(path, 'utf8'));
    assert.deepEqual([cases.length, cases[0].name], [2, 'theirs']);
  },

  async "another tool's filter is left in JSON mode"() {
    writeFileSync(join(root(), 'logs.filter.json'), '{"level": ["warn"], "exclude": []}');
    const document = await open('logs.filter.json');
    await eventually(() =>
      assert.deepEqual([document.languageId, codesOf(document)], ['json', []]),
    );
  },

  async 'a name in capitals is followed as it is typed'() {
    writeFileSync(join(root(), 'X.customers.CSV'), 'external_id,can_push\n1,true\n');
    const document = await open('X.customers.CSV', 'external_id,can_push\n1,maybe\n');
    await eventually(() => assert.deepEqual(codesOf(document), ['rulelens invalid-value']));
  },

  async 'changes on disk are followed'() {
    const document = await open('shop/club-members.filter.json');
    writeFileSync(join(root(), 'shop/more.customers.csv'), 'external_id\n9001\n');
    await lensSays(document, /of 201 customers/);
    rmSync(join(root(), 'shop/more.customers.csv'));
    await lensSays(document, /of 200 customers/);
  },

  async 'a syntax error in plain JSON shows once'() {
    const document = await open('shop/vip.cases.json', '{"cases": [{"input": {}} {"input": {}}]}');
    await eventually(() => assert.match(codesOf(document).join(), /^json \d+$/));
    await open('shop/vip.cases.json', '{"case": []}');
    await eventually(() => assert.deepEqual(codesOf(document), ['rulelens unknown-key']));
  },

  async 'a file that a glob names is switched to our language'() {
    await open('shop/rulelens.json', '{"files": {"filter": ["welcome.json"]}}');
    writeFileSync(join(root(), 'shop/welcome.json'), '["not"]');
    await open('shop/welcome.json');
    await eventually(() => {
      const { document } = vscode.window.activeTextEditor!;
      assert.deepEqual(
        [document.languageId, codesOf(document)],
        ['rulelens', ['rulelens argument-count']],
      );
    });
  },

  async 'a field is renamed across definitions, records and the override'() {
    const document = await open('shop/negotiated-prices/GroupPrice.definition.json');
    const edit = await command<vscode.WorkspaceEdit>(
      'vscode.executeDocumentRenameProvider',
      document.uri,
      endOf(document, '"name": "pri'),
      'net',
    );
    assert.deepEqual(
      edit
        .entries()
        .map(([uri]) => uri.path.split('/').at(-1))
        .sort(),
      ['GroupPrice.definition.json', 'GroupPrice.records.csv', 'price.override.json'],
    );
    await vscode.workspace.applyEdit(edit);
    await lensSays(
      await open('shop/negotiated-prices/price.override.json'),
      /pays 69 for BEANS-5KG/,
    );
  },

  async "an untitled document runs on the first folder's data"() {
    writeFileSync(
      join(root(), 'sms.customers.csv'),
      'external_id,can_sms\n1,true\n2,false\n3,true\n',
    );
    const document = await vscode.workspace.openTextDocument({
      language: 'rulelens',
      content: '["CUSTOMER.can_sms"]',
    });
    await vscode.window.showTextDocument(document);
    await lensSays(document, /^matches 2 of 3 customers/);
  },
};

export async function run() {
  const lines = [];
  let failed = 0;
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      lines.push(`✓ ${name}`);
    } catch (error) {
      failed++;
      lines.push(`✗ ${name}\n${error instanceof Error ? error.message : error}`);
    }
  }
  lines.push(`${lines.length - failed} passed, ${failed} failed`);
  // The launcher polls for this file, so it must appear whole.
  writeFileSync(join(root(), '../result.tmp'), JSON.stringify({ failed, lines }));
  renameSync(join(root(), '../result.tmp'), join(root(), '../result.json'));
}
