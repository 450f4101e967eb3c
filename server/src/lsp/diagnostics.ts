// Keeps the client's list of problems current: open files at once, closed ones between edits.
import type { Diagnostic } from 'vscode-languageserver';
import type { DiagnosticScope } from '../../../protocol/settings';
import { diagnose } from '../engine/diagnostics';
import { openFile, type KnownFile } from '../ide/api/open';
import type { ConfiguredDiagnostic as FileDiagnostic } from '../ide/api/severity';
import type { QueryContext } from '../project/queries';
import type { Watch } from '../project/workspace';
import type { FilePath } from '../text/paths';
import { textRules } from '../text/rules';
import { ClosedFiles } from './closed-files';
import { toDiagnostic } from './convert';
import { timeoutsMs, type Session } from './session';

type FileWatch = Watch & { readonly path: FilePath };

export class Diagnostics {
  /** The URI under which the client shows some, or knows that an open file has none. */
  readonly #shownAt = new Map<FilePath, string>();
  /** For open files. The identity tells one opening from the next. */
  readonly #watches = new Map<FilePath, FileWatch>();
  readonly #closedFiles: ClosedFiles<Diagnostic[] | undefined>;

  constructor(private readonly session: Session) {
    this.#closedFiles = new ClosedFiles(session, {
      check: (queries, path) => this.#check(queries, path),
      report: (path, diagnostics) =>
        this.#publish(path, diagnostics?.length ? diagnostics : undefined),
    });
  }

  setScope(scope: DiagnosticScope): void {
    this.#closedFiles.setEnabled(scope === 'project');
  }

  foldersChanged(): void {
    this.#closedFiles.listAgain();
  }

  documentChanged(path: FilePath): void {
    this.#closedFiles.postpone();
    const known = this.#watches.get(path);
    if (known) {
      // The edit came through the file's other document, where the problems now belong.
      const shownAt = this.#shownAt.get(path);
      if (shownAt !== undefined && shownAt !== this.session.uriOf(path)) known.onStale();
      return;
    }
    const check = (): void =>
      void this.#checkOpenFile(watch).catch((error: unknown) =>
        this.session.logInternalError(error),
      );
    const watch: FileWatch = { path, name: 'diagnostics', onStale: () => void setImmediate(check) };
    this.#watches.set(path, watch);
    this.#closedFiles.opened(path);
    check();
  }

  documentClosed(path: FilePath): void {
    this.#watches.delete(path);
    this.#closedFiles.closed(path);
  }

  dispose(): void {
    this.#watches.clear();
    this.#closedFiles.dispose();
  }

  /** It runs again whenever anything that it read has changed. */
  async #checkOpenFile(watch: FileWatch): Promise<void> {
    const isOpen = (): boolean => this.#watches.get(watch.path) === watch;
    if (!isOpen()) return;
    const diagnostics = await this.session.workspace.ask(
      (queries) => this.#check(queries, watch.path),
      { timeoutMs: timeoutsMs.typing, watch },
    );
    if (isOpen()) this.#publish(watch.path, diagnostics);
  }

  async #check(queries: QueryContext, path: FilePath): Promise<Diagnostic[] | undefined> {
    const file = await openFile(queries, path, 'typing');
    if (!file) return undefined;
    const diagnostics = await shownDiagnostics(this.session, file);
    return diagnostics.map((diagnostic) => toDiagnostic(file.source, diagnostic));
  }

  /** Without diagnostics it only clears: a file that never had any gets no message at all. */
  #publish(path: FilePath, diagnostics: Diagnostic[] | undefined): void {
    const { session } = this;
    const [old, uri] = [this.#shownAt.get(path), diagnostics && session.uriOf(path)];
    if (old !== undefined && old !== uri) {
      this.#shownAt.delete(path);
      session.send(session.connection.sendDiagnostics({ uri: old, diagnostics: [] }));
    }
    if (!diagnostics || uri === undefined) return;
    this.#shownAt.set(path, uri);
    session.send(session.connection.sendDiagnostics({ uri, diagnostics }));
  }
}

/** Without the syntax errors of plain JSON, where the editor reports those itself. */
export async function shownDiagnostics(
  session: Session,
  file: KnownFile,
): Promise<FileDiagnostic[]> {
  const { client, documents } = session;
  const diagnostics = await diagnose(file, (error) => session.logInternalError(error));
  const isEditorsJson =
    client.handlesJson && /^jsonc?$/.test(documents.get(file.source.path)?.languageId ?? '');
  return isEditorsJson
    ? diagnostics.filter(({ rule }) => rule !== textRules.syntax && rule !== textRules.duplicateKey)
    : diagnostics;
}
