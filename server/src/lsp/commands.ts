// `workspace/executeCommand`.
import { setTimeout } from 'node:timers/promises';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { editingCommands, serverCommands, type CommandReply } from '../../../protocol/messages';
import { Queue } from '../../../protocol/queue';
import { runCommand } from '../engine/commands';
import type { CommandResult, FileEdit } from '../ide/api/features';
import { UserError } from '../model/api/user-error';
import { settingsText } from '../project/files';
import type { FilePath } from '../text/paths';
import { applyEdits } from '../text/span';
import { dataCommands } from './data-commands';
import { toWorkspaceEdit } from './edits';
import { MessageType } from './library';
import { timeoutsMs, type Session } from './session';

/** Carries a code action's edit, for a client that takes only commands. */
export const applyEditCommand = 'rulelens.server.applyEdit';

interface Outcome extends CommandResult {
  readonly path: FilePath;
  readonly workspaceEdit?: WorkspaceEdit;
}

const attempts = 3;
const reportWait = { times: 40, milliseconds: 50 };

export function handleCommands(session: Session): void {
  const { connection } = session;
  const editing = new Queue();

  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    // The argument is the one that our own code action gave the command.
    if (command === applyEditCommand) {
      return connection.workspace.applyEdit(args[0] as WorkspaceEdit);
    }

    const [uri = '', argument = ''] = args.map(String);
    const run = (): Promise<Outcome | UserError> => execute(session, command, uri, argument);
    const outcome = editingCommands.some((name) => name === command)
      ? await editing.add(() => executeAndApply(session, run))
      : await run();
    const reply =
      outcome instanceof UserError ? { refusal: outcome.message } : finish(session, outcome);
    // The extension shows these its own way, some of them while the user types.
    if (!session.client.hasRulelensUi) showReply(session, reply);
    return reply;
  });
}

async function execute(
  session: Session,
  name: string,
  uri: string,
  argument: string,
): Promise<Outcome | UserError> {
  const known = serverCommands.find((command) => command === name);
  const path = await session.pathOf(uri);
  const attempt = async (
    run: () => Promise<CommandResult | undefined> | CommandResult | undefined,
  ): Promise<Outcome | UserError | undefined> => {
    try {
      const result = await run();
      const workspaceEdit = result?.edits && toWorkspaceEdit(session, result.edits);
      return result && path !== undefined ? { ...result, path, workspaceEdit } : undefined;
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  };
  const options = { timeoutMs: timeoutsMs.complete };
  const dataCommand = known && dataCommands[known];
  const outcome = await (dataCommand && path !== undefined
    ? session.ask(
        (queries) =>
          attempt(() => dataCommand(session, queries, path, new URLSearchParams(argument))),
        options,
      )
    : session.withFile({ uri }, options, (file) =>
        attempt(() => known && runCommand(file, known, argument)),
      ));
  return outcome ?? new UserError('This command does not apply to this kind of file.');
}

/** If the client turns the edit down because the file has just changed, it is made again. */
async function executeAndApply(
  session: Session,
  run: () => Promise<Outcome | UserError>,
): Promise<Outcome | UserError> {
  if (!session.client.capabilities.workspace?.applyEdit) {
    return new UserError('This editor does not let a language server edit files.');
  }
  for (let attempt = 1; ; attempt++) {
    await session.workspace.pollDisk();
    const outcome = await run();
    if (outcome instanceof UserError || !outcome.edits?.some(changesText)) return outcome;
    if (!outcome.workspaceEdit) {
      const path = outcome.edits.find(({ isNew }) => isNew)?.source.path ?? '';
      return new UserError(`This editor cannot create files. Create ${path} first.`);
    }
    const { applied, failureReason } = await session.connection.workspace.applyEdit(
      outcome.workspaceEdit,
    );
    // The next edit must start from the new text, which some clients report only later.
    const hasChanged = await untilChanged(session, outcome.edits);
    if (applied) return outcome;
    if (!hasChanged || attempt === attempts) {
      return new UserError(failureReason ?? 'The editor did not apply the edit.');
    }
  }
}

function changesText({ source, edits }: FileEdit): boolean {
  return applyEdits(source.text, edits) !== source.text;
}

/** False if the files still have the text that the edits were made for, after a short wait. */
async function untilChanged({ workspace }: Session, edits: readonly FileEdit[]): Promise<boolean> {
  for (let time = 0; time < reportWait.times; time++) {
    for (const { source } of edits) {
      workspace.diskChanged([source.path]);
      const now = await workspace.ask((queries) => queries.get(settingsText, source.path));
      if (now.source.text !== source.text) return true;
    }
    await setTimeout(reportWait.milliseconds);
  }
  return false;
}

function finish(
  session: Session,
  { path, sample, edits = [], text, message, question, entry, hasProblems }: Outcome,
): CommandReply {
  if (sample !== undefined) session.workspace.chooseSample(path, sample);
  const editedUris = edits.map(({ source }) => session.uriOf(source.path));
  return { text, message, question, entry, hasProblems, editedUris };
}

function showReply(session: Session, { refusal, message, hasProblems }: CommandReply): void {
  const text = refusal ?? message;
  if (text === undefined) return;
  const type = refusal !== undefined || hasProblems ? MessageType.Warning : MessageType.Info;
  session.showMessage(type, text);
}
