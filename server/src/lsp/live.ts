// Code lenses, inlay hints and the commands behind them.
import type { CancellationToken, CodeLens } from 'vscode-languageserver';
import { serverCommands, type CommandReply } from '../../../protocol/messages';
import { Refusal, type CommandResult, type Lens } from '../kinds/features';
import type { KnownFile } from '../kinds/open';
import { spanAt } from '../text/span';
import { markup } from './client';
import { toRange, toSpan, toWorkspaceEdit } from './convert';
import { MessageType, ShowMessageNotification } from './library';
import { patience, untilComplete, type RequestOptions, type Session } from './session';

export function handleLive(session: Session): void {
  const { connection } = session;
  // A client that cannot be told to ask again has to be given the final answer.
  const optionsFor = (shown: 'codeLens' | 'inlayHint', token: CancellationToken): RequestOptions =>
    session.client.capabilities.workspace?.[shown]?.refreshSupport
      ? { patience: patience.ambient, shown, token }
      : untilComplete(token);

  connection.onCodeLens(({ textDocument }, token) =>
    session.withFile(textDocument, optionsFor('codeLens', token), async (file) =>
      (await file.kind.lenses?.(file))?.flatMap((lens) => toCodeLens(session, file, lens)),
    ),
  );

  connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    session.withFile(textDocument, optionsFor('inlayHint', token), async (file) => {
      const formats = session.client.capabilities.textDocument?.hover?.contentFormat;
      return (await file.kind.inlayHints?.(file, toSpan(file.source, range)))?.map(
        ({ offset, label, tooltip }) => ({
          position: file.source.positionAt(offset),
          label,
          tooltip: tooltip && markup(tooltip, formats),
          paddingLeft: true,
        }),
      );
    }),
  );

  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    const [uri = '', argument = ''] = args.map(String);
    const reply = await execute(session, command, uri, argument);
    // The extension shows refusals its own way, some of them while the user types.
    if (reply.refusal !== undefined && !session.client.hasRulelensUi) {
      show(session, MessageType.Warning, reply.refusal);
    }
    return reply;
  });
}

function toCodeLens(
  session: Session,
  { source }: KnownFile,
  { offset, title, command, isButton }: Lens,
): CodeLens[] {
  const isAvailable =
    command !== undefined &&
    (session.client.hasRulelensUi || serverCommands.some((name) => name === command));
  if (isButton && !isAvailable) return [];
  const action = {
    title: session.withoutIcons(title),
    command: isAvailable ? command : '',
    arguments: [session.uriOf(source.path)],
  };
  return [{ range: toRange(source, spanAt(offset)), command: action }];
}

async function execute(
  session: Session,
  name: string,
  uri: string,
  argument: string,
): Promise<CommandReply> {
  const outcome = await session.withFile({ uri }, { patience: patience.complete }, async (file) => {
    const known = serverCommands.find((command) => command === name);
    try {
      const result = known && (await file.kind.commands?.[known]?.(file, argument));
      return result && { path: file.source.path, result };
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  });
  if (outcome instanceof Refusal) return { refusal: outcome.message };
  return outcome
    ? apply(session, outcome.path, outcome.result)
    : { refusal: 'This command is not for this kind of file.' };
}

async function apply(
  session: Session,
  path: string,
  { sample, edits = [], text, message }: CommandResult,
): Promise<CommandReply> {
  if (sample !== undefined) session.workspace.chooseSample(path, sample);
  if (edits.length > 0) {
    const edit = toWorkspaceEdit(session, edits);
    if (!edit) {
      return {
        refusal: `This editor cannot create files. Create ${edits.find(({ isNew }) => isNew)?.source.path ?? ''} first.`,
      };
    }
    const { applied, failureReason } = await session.connection.workspace.applyEdit(edit);
    if (!applied) return { refusal: failureReason ?? 'The editor did not apply the edit.' };
  }
  if (message !== undefined && !session.client.hasRulelensUi) {
    show(session, MessageType.Info, message);
  }
  return { text, message, editedUris: edits.map(({ source }) => session.uriOf(source.path)) };
}

function show(session: Session, type: MessageType, message: string): void {
  session.send(
    session.connection.sendNotification(ShowMessageNotification.type, { type, message }),
  );
}
