import * as vscode from 'vscode';

/** Where the user is working: beside the open file, or else in a root folder. */
export async function workingFolder(): Promise<vscode.Uri | undefined> {
  const file = vscode.window.activeTextEditor?.document.uri;
  const roots = vscode.workspace.workspaceFolders ?? [];
  const isInWork =
    file?.scheme === 'file' && (roots.length === 0 || vscode.workspace.getWorkspaceFolder(file));
  if (file && isInWork) return vscode.Uri.joinPath(file, '..');
  if (roots.length > 1) return (await vscode.window.showWorkspaceFolderPick())?.uri;
  return (
    roots[0]?.uri ??
    (await vscode.window.showOpenDialog({ canSelectFiles: false, canSelectFolders: true }))?.[0]
  );
}
