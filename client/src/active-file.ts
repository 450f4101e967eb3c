// The status bar item, the dimmed branches and the context key of the file being edited.
import * as vscode from 'vscode';
import {
  languageId,
  serverCommands,
  type FileStatus,
  type LiveStatus,
} from '../../protocol/messages';
import { coalesce } from './coalesce';
import { asLabel } from './messages';
import { toRange } from './places';
import type { Server } from './server';

const verdictIcons = new Map([
  ['excluded', 'circle-slash'],
  ['failed', 'error'],
]);
const longestName = 40;

export function followActiveFile(server: Server): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('rulelens.sample', vscode.StatusBarAlignment.Left);
  item.name = 'Rulelens sample';
  const dimmed = vscode.window.createTextEditorDecorationType({ opacity: '0.4' });
  // Each is switched once, so a user who switches back is left alone.
  const switched = new Set<string>();

  const update = async (editor: vscode.TextEditor): Promise<FileStatus | null> => {
    const { document } = editor;
    const uri = document.uri.toString();
    const status = await server.request('rulelens/status', { uri });
    const isDimming = vscode.workspace
      .getConfiguration('rulelens')
      .get<boolean>('dimSkippedBranches');
    editor.setDecorations(dimmed, isDimming ? (status?.live?.skipped.map(toRange) ?? []) : []);
    if (status?.isExpression && document.languageId !== languageId && !switched.has(uri)) {
      switched.add(uri);
      await vscode.languages.setTextDocumentLanguage(document, languageId);
    }
    return status;
  };

  const refresh = coalesce(async () => {
    const { visibleTextEditors: editors, activeTextEditor } = vscode.window;
    const statuses = await Promise.all(editors.map(update));
    // While the panel has the focus there is no active editor, and the sample still matters.
    const index = activeTextEditor
      ? editors.indexOf(activeTextEditor)
      : statuses.findIndex((status) => status?.live);
    const [editor, status] = [editors[index], statuses[index]];
    await vscode.commands.executeCommand('setContext', 'rulelens.hasPreview', status?.hasPreview);
    for (const command of serverCommands) {
      const key = command.replace('.server.', '.can.');
      void vscode.commands.executeCommand('setContext', key, status?.commands.includes(command));
    }
    if (editor && status?.live) showSample(item, editor.document.uri, status.live);
    else item.hide();
  });

  refresh();
  return [
    item,
    dimmed,
    server.onDidChange(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.window.onDidChangeVisibleTextEditors(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  ];
}

function showSample(
  item: vscode.StatusBarItem,
  uri: vscode.Uri,
  { sample, verdict, explanation }: LiveStatus,
): void {
  const name = sample.length > longestName ? `${sample.slice(0, longestName)}…` : sample;
  item.text = `$(${verdictIcons.get(verdict) ?? 'pass'}) ${asLabel(name)}: ${verdict}`;
  item.tooltip = `${verdict}: ${explanation}\nClick to pick another sample.`;
  item.command = {
    title: 'Pick sample',
    command: 'rulelens.pickSample',
    arguments: [uri.toString()],
  };
  item.show();
}
