import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver';
import { languageId, serverCommands } from '../../../protocol/messages';
import { tokenModifiers, tokenTypes } from '../kinds/features';
import { fileKinds } from '../kinds/table';
import type { Disk } from '../project/host';
import { Workspace } from '../project/workspace';
import { handleAssistance } from './assistance';
import { clientOf, type Client } from './client';
import { codeActionKinds, handleCodeActions } from './code-actions';
import { followDocuments } from './documents';
import { handleExtensions } from './extensions';
import { DocumentFormattingRequest, TextDocumentSyncKind } from './library';
import { handleLive } from './live';
import { handleNavigation } from './navigation';
import { showProgress } from './progress';
import { Session } from './session';
import { handleStructure } from './structure';
import { watchDisk } from './watching';

export function serve(connection: Connection, disk: Disk, version: string): void {
  const session = new Session(connection, new Workspace(disk, fileKinds));
  let stopWatching: (() => void) | undefined;

  connection.onInitialize((params) => {
    session.client = clientOf(params);
    for (const uri of rootsOf(params)) {
      const path = session.pathOf(uri);
      if (path !== undefined) session.folders.add(path);
    }
    return {
      capabilities: capabilitiesFor(session.client),
      serverInfo: { name: 'rulelens', version },
    };
  });
  connection.onInitialized(() => {
    stopWatching = watchDisk(session);
    showProgress(session);
    if (!formatsOurLanguageOnly(session.client)) return;
    session.send(
      connection.client.register(DocumentFormattingRequest.type, {
        documentSelector: [{ language: languageId }],
      }),
    );
  });
  connection.onShutdown(() => {
    stopWatching?.();
    session.dispose();
  });

  for (const handle of [
    followDocuments,
    handleAssistance,
    handleNavigation,
    handleStructure,
    handleCodeActions,
    handleLive,
    handleExtensions,
  ]) {
    handle(session);
  }
  connection.listen();
}

function rootsOf({
  workspaceFolders,
  rootUri,
}: Pick<InitializeParams, 'workspaceFolders'> & { rootUri: string | null }): string[] {
  return workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
}

/** A second formatter for JSON would make the editor ask which to use, for every JSON file. */
function formatsOurLanguageOnly({ handlesJson, capabilities }: Client): boolean {
  return handlesJson && capabilities.textDocument?.formatting?.dynamicRegistration === true;
}

function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['"', '.', '[', '='] },
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: [','], retriggerCharacters: [']'] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport
      ? { prepareProvider: true }
      : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: {
      legend: { tokenTypes: [...tokenTypes], tokenModifiers: [...tokenModifiers] },
      full: true,
    },
    documentFormattingProvider: !formatsOurLanguageOnly(client),
    codeActionProvider: { codeActionKinds },
    codeLensProvider: { resolveProvider: false },
    inlayHintProvider: true,
    executeCommandProvider: { commands: [...serverCommands] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
