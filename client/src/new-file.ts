// "New File": a starter of any kind, with its preview beside it.
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { NewFile, StarterChoice } from '../../protocol/starters';
import { ask } from './ask';
import { workingFolder } from './folders';
import { messageOf, showOutcome, withoutLinks } from './messages';
import type { PreviewPanel } from './preview-panel';
import type { Server } from './server';

/** The walkthrough passes a starter's id. */
export async function newFile(server: Server, panel: PreviewPanel, id: unknown): Promise<void> {
  const folder = await workingFolder();
  if (!folder) return;
  const starters = await server.request('rulelens/starters', {});
  const starter = starters.find((each) => each.id === id) ?? (await pickStarter(starters));
  if (!starter) return;
  const answer = starter.question && (await ask(starter.question));
  if (starter.question && answer === undefined) return;

  const filesFor = (name: string): Promise<readonly NewFile[] | string> =>
    server
      .request('rulelens/starterFiles', {
        id: starter.id,
        folder: folder.toString(),
        name: name.trim(),
        answer,
      })
      .catch(messageOf);
  const name = starter.name === undefined ? '' : await askName(starter, folder, filesFor);
  if (name === undefined) return;
  const files = await filesFor(name);
  if (typeof files === 'string') showOutcome({ refusal: files });
  else await createAndShow(server, panel, folder, files);
}

async function pickStarter(starters: readonly StarterChoice[]): Promise<StarterChoice | undefined> {
  const items = starters.flatMap(
    (starter, index): (vscode.QuickPickItem & { starter?: StarterChoice })[] => [
      ...(starter.group === starters[index - 1]?.group
        ? []
        : [{ label: '', kind: vscode.QuickPickItemKind.Separator }]),
      { label: `${starter.group}: ${starter.title}`, description: starter.detail, starter },
    ],
  );
  return (
    await vscode.window.showQuickPick(items, {
      title: 'New Rulelens File',
      matchOnDescription: true,
    })
  )?.starter;
}

function askName(
  { title, name, ending }: StarterChoice,
  folder: vscode.Uri,
  filesFor: (name: string) => Promise<readonly NewFile[] | string>,
): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: `New ${title}`,
    value: name,
    prompt: withoutLinks(`Creates NAME${ending} in ${basename(folder.fsPath)}`),
    async validateInput(typed) {
      const files = await filesFor(typed);
      return typeof files === 'string' ? withoutLinks(files) : undefined;
    },
  });
}

async function createAndShow(
  server: Server,
  panel: PreviewPanel,
  folder: vscode.Uri,
  files: readonly NewFile[],
): Promise<void> {
  const [main, ...others] = files;
  const edit = new vscode.WorkspaceEdit();
  for (const { name, text } of files) {
    edit.createFile(vscode.Uri.joinPath(folder, name), { contents: Buffer.from(text) });
  }
  if (!main || !(await vscode.workspace.applyEdit(edit))) {
    showOutcome({ refusal: `Could not create files in ${folder.fsPath}.` });
    return;
  }
  const uri = vscode.Uri.joinPath(folder, main.name);
  await vscode.window.showTextDocument(uri, { preview: false, viewColumn: vscode.ViewColumn.One });
  if (others.length > 0) {
    showOutcome({ message: `Also created ${others.map(({ name }) => name).join(', ')}.` });
  }
  if ((await server.request('rulelens/status', { uri: uri.toString() }))?.hasPreview) {
    await panel.show(uri);
  }
}
