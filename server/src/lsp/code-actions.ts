import type { CodeAction, Range } from 'vscode-languageserver';
import { quickFixes, safeEdits } from '../kinds/actions';
import type { FileEdit } from '../kinds/features';
import type { KnownFile } from '../kinds/open';
import { toDiagnostic, toSpan, toWorkspaceEdit } from './convert';
import { shownDiagnostics } from './documents';
import { CodeActionKind } from './library';
import { patience, type Session } from './session';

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

export function handleCodeActions(session: Session): void {
  session.connection.onCodeAction(({ textDocument, range, context: { only } }, token) =>
    session.withFile(textDocument, { patience: patience.ambient, token }, async (file) => {
      const actions = await actionsAt(session, file, range);
      return actions.filter(
        ({ kind = '' }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true,
      );
    }),
  );
}

async function actionsAt(session: Session, file: KnownFile, range: Range): Promise<CodeAction[]> {
  const { source, kind } = file;
  const selection = toSpan(source, range);
  const diagnostics = await shownDiagnostics(session, file);
  const actions: CodeAction[] = [];
  const offer = (action: CodeAction, edits: readonly FileEdit[]): void => {
    const edit = toWorkspaceEdit(session, edits);
    if (edit) actions.push({ ...action, edit });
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
  if (edits.length > 0) {
    offer({ title: 'Fix all that is safe to fix', kind: fixAllKind }, [{ source, edits }]);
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
