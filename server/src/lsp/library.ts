// The bundle copies the library's several hundred exports for each file that imports a value
// from it, which shows in the start-up time. So only this file does.
export {
  CodeActionKind,
  CompletionItemKind,
  CreateFile,
  DiagnosticSeverity,
  DiagnosticTag,
  DidChangeWatchedFilesNotification,
  DocumentFormattingRequest,
  DocumentHighlightKind,
  InsertTextFormat,
  LSPErrorCodes,
  MarkupKind,
  MessageType,
  ResponseError,
  SemanticTokensBuilder,
  ShowMessageNotification,
  SymbolKind,
  TextDocumentEdit,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver';
