// Comparing two filters, and reviewing what has changed since a commit.
import * as vscode from 'vscode';
import { asLabel, showOutcome } from './messages';
import type { PreviewPanel } from './preview-panel';
import type { Server } from './server';

export async function compareFilters(
  server: Server,
  panel: PreviewPanel,
  uri: vscode.Uri,
): Promise<void> {
  const others = await server.request('rulelens/otherFilters', { uri: uri.toString() });
  if (others.length === 0) {
    showOutcome({ refusal: 'There is no other filter in this project to compare with.' });
    return;
  }
  const nameOf = (file: vscode.Uri): string => asLabel(vscode.workspace.asRelativePath(file));
  const chosen = await vscode.window.showQuickPick(
    others.map((other) => ({ label: nameOf(vscode.Uri.parse(other)), uri: other })),
    { title: `Compare ${nameOf(uri)} with` },
  );
  if (chosen) panel.showView(uri, { type: 'comparison', uri: chosen.uri });
}

/** `uri` is a file or folder in the root folder to review. */
export async function reviewChanges(
  panel: PreviewPanel,
  uri: vscode.Uri | undefined,
  { asksForBase }: { asksForBase: boolean },
): Promise<void> {
  // Git reads the repository's own settings, and some of those name programs.
  if (!vscode.workspace.isTrusted) {
    showOutcome({ refusal: 'Review Changes runs git, so it works only in a trusted workspace.' });
    return;
  }
  const roots = vscode.workspace.workspaceFolders ?? [];
  const root =
    (uri && vscode.workspace.getWorkspaceFolder(uri)) ??
    (roots.length > 1 ? await vscode.window.showWorkspaceFolderPick() : roots[0]);
  if (roots.length === 0) showOutcome({ refusal: 'Open the folder of a git repository first.' });
  if (!root) return;
  const base = asksForBase
    ? await vscode.window.showInputBox({
        title: 'Review Changes',
        value: 'HEAD',
        prompt: 'A branch, tag or commit to compare with',
      })
    : 'HEAD';
  if (base?.trim()) panel.showView(root.uri, { type: 'changes', base: base.trim() });
}
