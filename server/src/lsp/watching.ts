// Learns of changes on disk: from the editor where it watches, and by looking where it does not.
import { sep } from 'node:path';
import { DidChangeWatchedFilesNotification } from './library';
import type { Session } from './session';

const shortestPollInterval = 1_000;
const longestPollInterval = 5_000;
/** Between those, polling takes this share of the time. */
const pollingShare = 0.02;

/** Returns a function that stops it. */
export function watchDisk(session: Session): () => void {
  const { connection, workspace, folders, client } = session;
  const toPaths = (items: readonly { uri: string }[]): string[] =>
    items.flatMap(({ uri }) => session.pathOf(uri) ?? []);
  let isEditorWatching = false;
  let timer: NodeJS.Timeout | undefined;

  connection.onDidChangeWatchedFiles(({ changes }) => workspace.diskChanged(toPaths(changes)));
  if (client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    // Folders too: deleting one reports nothing about the files in it.
    const registration = connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: '**/*' }],
    });
    session.send(registration.then(() => (isEditorWatching = true)));
  }
  if (client.capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const path of toPaths(removed)) folders.delete(path);
      for (const path of toPaths(added)) folders.add(path);
      workspace.diskChanged(toPaths([...added, ...removed]));
      session.scheduleRefresh();
    });
  }

  const isWatched = (path: string): boolean =>
    isEditorWatching && [...folders].some((folder) => (path + sep).startsWith(folder + sep));
  const poll = async (): Promise<void> => {
    const start = performance.now();
    await workspace.pollDisk(isWatched);
    workspace.forgetUnused();
    if (timer) schedule((performance.now() - start) / pollingShare);
  };
  const schedule = (delay: number): void => {
    const bounded = Math.min(Math.max(delay, shortestPollInterval), longestPollInterval);
    timer = setTimeout(() => session.send(poll()), bounded).unref();
  };
  schedule(0);
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
