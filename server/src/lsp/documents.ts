// Follows open documents, and keeps their diagnostics current.
import type { Diagnostic } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { languageId } from '../../../protocol/messages';
import { diagnose } from '../kinds/diagnostics';
import { openFile, type KnownFile } from '../kinds/open';
import type { Diagnostic as FileDiagnostic } from '../kinds/severity';
import type { Reader } from '../project/queries';
import { textRules } from '../text/rules';
import { toDiagnostic } from './convert';
import { TextDocuments } from './library';
import { patience, type Session } from './session';

export function followDocuments(session: Session): void {
  const { connection, workspace } = session;
  const documents = new TextDocuments(TextDocument);

  documents.onDidChangeContent(({ document }) => {
    const path = session.pathOf(document.uri);
    if (path === undefined) return;
    const isNew = session.documents.get(path) !== document;
    session.documents.set(path, document);
    workspace.setDocument(path, {
      text: document.getText(),
      isMarkedExpression: document.languageId === languageId,
    });
    if (!isNew) return;
    workspace.diskChanged([path]);
    keepDiagnosing(session, path, document);
  });

  documents.onDidSave(({ document }) => {
    const path = session.pathOf(document.uri);
    if (path !== undefined) workspace.diskChanged([path]);
  });

  documents.onDidClose(({ document: { uri } }) => {
    const path = session.pathOf(uri);
    if (path === undefined) return;
    session.documents.delete(path);
    workspace.closeDocument(path);
    workspace.diskChanged([path]);
    session.send(connection.sendDiagnostics({ uri, diagnostics: [] }));
  });

  documents.listen(connection);
}

/** Less the syntax errors of plain JSON, where the editor reports those itself. */
export async function shownDiagnostics(
  session: Session,
  file: KnownFile,
): Promise<FileDiagnostic[]> {
  const { client, documents } = session;
  const diagnostics = await diagnose(file, (error) => session.logFault(error));
  const isEditorsJson =
    client.handlesJson && /^jsonc?$/.test(documents.get(file.source.path)?.languageId ?? '');
  return isEditorsJson
    ? diagnostics.filter(({ rule }) => rule !== textRules.syntax && rule !== textRules.duplicateKey)
    : diagnostics;
}

/** Checks the document now, and again whenever anything that the check read has changed. */
function keepDiagnosing(session: Session, path: string, document: TextDocument): void {
  let hasPublished = false;
  const isOpen = (): boolean => session.documents.get(path) === document;
  const check = async (reader: Reader): Promise<Diagnostic[] | undefined> => {
    const file = await openFile(reader, path);
    return (
      file &&
      (await shownDiagnostics(session, file)).map((diagnostic) =>
        toDiagnostic(file.source, diagnostic),
      )
    );
  };
  const run = async (): Promise<void> => {
    if (!isOpen()) return;
    const watch = { path, name: 'diagnostics', onStale: (): void => void setImmediate(start) };
    const diagnostics = await session.workspace.ask(check, { patience: patience.typing, watch });
    // A file that was never ours gets no message at all.
    if (!isOpen() || (!diagnostics && !hasPublished)) return;
    hasPublished = true;
    session.send(
      session.connection.sendDiagnostics({ uri: document.uri, diagnostics: diagnostics ?? [] }),
    );
  };
  const start = (): void => void run().catch((error: unknown) => session.logFault(error));
  start();
}
