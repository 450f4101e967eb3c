// Definition, references, highlight and rename.
import {
  DocumentHighlightKind,
  type Location,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Occurrence } from '../kinds/features';
import { textOf, touches } from '../text/span';
import { toRange, toWorkspaceEdit } from './convert';
import { untilComplete, type Session } from './session';

export function handleNavigation(session: Session): void {
  const { connection } = session;
  const toLocation = ({ source, span }: Occurrence): Location => ({
    uri: session.uriOf(source.path),
    range: toRange(source, span),
  });
  const occurrencesAt = async ({
    textDocument,
    position,
  }: TextDocumentPositionParams): Promise<Occurrence[]> =>
    (await session.withFile(textDocument, untilComplete, (file) =>
      file.kind.occurrences?.(file, file.source.offsetAt(position)),
    )) ?? [];
  const inThisFile = async (params: TextDocumentPositionParams): Promise<Occurrence[]> =>
    (await occurrencesAt(params)).filter(
      ({ source }) => source.path === session.pathOf(params.textDocument.uri),
    );

  connection.onDefinition(async (params) =>
    (await occurrencesAt(params)).filter(({ isDeclaration }) => isDeclaration).map(toLocation),
  );

  connection.onReferences(async (params) =>
    (await occurrencesAt(params))
      .filter(({ isDeclaration }) => params.context.includeDeclaration || !isDeclaration)
      .map(toLocation),
  );

  connection.onDocumentHighlight(async (params) =>
    (await inThisFile(params)).map(({ source, span, isDeclaration }) => ({
      range: toRange(source, span),
      kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    })),
  );

  connection.onPrepareRename(async (params) => {
    const here = (await inThisFile(params)).find(({ source, span }) =>
      touches(span, source.offsetAt(params.position)),
    );
    return here
      ? { range: toRange(here.source, here.span), placeholder: textOf(here.source.text, here.span) }
      : null;
  });

  connection.onRenameRequest(({ textDocument, position, newName }) =>
    session.withFile(textDocument, untilComplete, async (file) => {
      const edits = await file.kind.rename?.(file, file.source.offsetAt(position), newName);
      return edits && toWorkspaceEdit(session, edits);
    }),
  );
}
