import type { CancellationToken, CodeAction, Command, Range } from 'vscode-languageserver';
import { quickFixes, safeEdits } from '../engine/actions';
import type { FileEdit } from '../ide/api/features';
import type { KnownFile } from '../ide/api/open';
import type { Client } from './client';
import { applyEditCommand } from './commands';
import { toDiagnostic, toSpan } from './convert';
import { shownDiagnostics } from './diagnostics';
import { toWorkspaceEdit } from './edits';
import { CodeActionKind, LSPErrorCodes, ResponseError } from './library';
import { timeoutsMs, type Session } from './session';

const fixAllKind = `${CodeActionKind.SourceFixAll}.rulelens`;
const saveCaseKind = `${CodeActionKind.Source}.rulelens.saveCase`;
const refactoringKinds = {
  extract: CodeActionKind.RefactorExtract,
  inline: CodeActionKind.RefactorInline,
  rewrite: CodeActionKind.RefactorRewrite,
};

export const codeActionKinds = [
  CodeActionKind.QuickFix,
  ...Object.values(refactoringKinds),
  fixAllKind,
  saveCaseKind,
];

/** Enough to find an action again. */
interface ActionKey {
  readonly uri: string;
  readonly range: Range;
}

export function handleCodeActions(session: Session): void {
  const { connection } = session;
  const find = (
    { uri, range }: ActionKey,
    token: CancellationToken,
  ): Promise<CodeAction[] | null> =>
    session.withFile({ uri }, { timeoutMs: timeoutsMs.ambient, token }, (file) =>
      actionsAt(session, file, range),
    );

  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }, token) => {
    const actions = (await find({ uri, range }, token))?.filter(
      ({ kind = '' }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true,
    );
    return actions?.flatMap((action) => forClient(session.client, action)) ?? null;
  });

  connection.onCodeActionResolve(async (action, token) => {
    if (action.data === undefined) return action;
    await session.workspace.pollDisk();
    // The data is the `ActionKey` that `actionsAt` put there.
    const again = (await find(action.data as ActionKey, token))?.find(
      ({ title }) => title === action.title,
    );
    if (again) return again;
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'The files have changed. Try again.');
  });
}

function forClient({ capabilities }: Client, action: CodeAction): (CodeAction | Command)[] {
  const { title, edit, command } = action;
  const supported = capabilities.textDocument?.codeAction;
  if (!supported?.codeActionLiteralSupport) {
    if (!capabilities.workspace?.applyEdit) return [];
    return [command ?? { title, command: applyEditCommand, arguments: [edit] }];
  }
  const canResolve = supported.dataSupport && supported.resolveSupport?.properties.includes('edit');
  const isLate = action.data !== undefined && canResolve;
  return [isLate ? { ...action, edit: undefined } : { ...action, data: undefined }];
}

async function actionsAt(session: Session, file: KnownFile, range: Range): Promise<CodeAction[]> {
  const { source, kind } = file;
  const selection = toSpan(source, range);
  const diagnostics = await shownDiagnostics(session, file);
  const actions: CodeAction[] = [];
  const offer = (action: CodeAction, edits: readonly FileEdit[]): void => {
    const edit = toWorkspaceEdit(session, edits);
    // Another file may change while the menu is open, so its edit is made again when it is chosen.
    const isElsewhere = edits.some((other) => other.source.path !== source.path);
    const key: ActionKey = { uri: session.uriOf(source.path), range };
    if (edit) actions.push({ ...action, edit, data: isElsewhere ? key : undefined });
  };

  for (const { title, diagnostic, edits, isPreferred } of await quickFixes(
    file,
    diagnostics,
    selection,
  )) {
    offer(
      {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(source, diagnostic)],
        isPreferred,
      },
      edits,
    );
  }
  for (const refactoring of (await kind.refactorings?.(file, selection)) ?? []) {
    offer({ title: refactoring.title, kind: refactoringKinds[refactoring.kind] }, [
      { source, edits: refactoring.edits },
    ]);
  }
  const edits = safeEdits(diagnostics);
  if (edits.length > 0 && !source.origin.isReadOnly) {
    offer({ title: 'Apply all safe fixes', kind: fixAllKind }, [{ source, edits }]);
  }

  const command = 'rulelens.server.saveCase';
  if (kind.commands?.[command] && session.client.capabilities.workspace?.applyEdit) {
    const title = 'Save the active sample as a case';
    actions.push({
      title,
      kind: saveCaseKind,
      command: { title, command, arguments: [session.uriOf(source.path)] },
    });
  }
  return actions;
}
