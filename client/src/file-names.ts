// Only decides whether to start the server, which has the last word on what a file is.
import * as vscode from 'vscode';
import { languageId } from '../../protocol/messages';

const dataExtensions = ['json', 'jsonl', 'csv', 'tsv'];
const templateExtensions = ['txt', 'html'];

/** The files whose text the server is sent. Other text and HTML files are none of its business. */
export const watchedPatterns = [
  `**/*.{${dataExtensions.join()}}`,
  `**/*.template.{${templateExtensions.join()}}`,
];

/** The build fills this in from the server's table of kinds. */
declare const fileKindNames: readonly string[];

export async function mayBeOurs({
  uri,
  languageId: language,
}: vscode.TextDocument): Promise<boolean> {
  if (language === languageId) return true;
  const [extension = '', kind = '', ...label] = (uri.path.split('/').at(-1) ?? '')
    .toLowerCase()
    .split('.')
    .reverse();
  if (uri.scheme !== 'file') return false;
  if (kind === 'template' && templateExtensions.includes(extension)) return label.length > 0;
  if (!dataExtensions.includes(extension)) return false;
  if (label.length > 0 && fileKindNames.includes(kind)) return true;

  // In a project, a bare name or a glob can make any data file ours.
  for (let folder = parentOf(uri); folder; folder = parentOf(folder)) {
    if (await isProjectFolder(folder)) return true;
  }
  return false;
}

export async function isProjectFolder(folder: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, 'rulelens.json')).then(
    () => true,
    () => false,
  );
}

function parentOf(uri: vscode.Uri): vscode.Uri | undefined {
  const parent = vscode.Uri.joinPath(uri, '..');
  return parent.path === uri.path ? undefined : parent;
}
