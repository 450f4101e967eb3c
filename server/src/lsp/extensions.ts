// The requests beyond standard LSP, which feed the panel, the status bar and the Test Explorer.
import type { CancellationToken } from 'vscode-languageserver';
import { serverCommands, type Requests } from '../../../protocol/messages';
import { runSuite, suitesFor } from '../kinds/suites';
import { knownFiles } from './known-files';
import { patience, untilComplete, type Session } from './session';

export function handleExtensions(session: Session): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    handle: (
      params: Requests[Method]['params'],
      token: CancellationToken,
    ) => Promise<Requests[Method]['result']>,
  ): void => void session.connection.onRequest(method, handle);

  on('rulelens/status', (document, token) =>
    session.withFile(
      document,
      { patience: patience.ambient, shown: 'status', token },
      async (file) => ({
        isExpression: file.kind.isExpression ?? false,
        hasPreview: file.kind.preview !== undefined,
        commands: serverCommands.filter((name) => file.kind.commands?.[name]),
        live: await file.kind.liveStatus?.(file),
      }),
    ),
  );

  on('rulelens/preview', ({ uri, options }, token) =>
    session.withFile(
      { uri },
      {
        patience: session.client.hasRulelensUi ? patience.ambient : patience.complete,
        shown: 'preview',
        token,
      },
      async (file) => (await file.kind.preview?.(file, options))?.preview,
    ),
  );

  on(
    'rulelens/samples',
    async ({ uri, search }, token) =>
      (await session.withFile({ uri }, { patience: patience.complete, token }, (file) =>
        file.kind.samples?.(file, search),
      )) ?? [],
  );

  on('rulelens/starters', async () => (await import('../kinds/starters/table')).starters);

  on('rulelens/starterFiles', async ({ id, folder, name }, token) => {
    const { filesFor } = await import('../kinds/starters/table');
    const path = session.pathOf(folder) ?? '';
    return session.ask((reader) => filesFor(reader, id, path, name), untilComplete(token));
  });

  on('rulelens/suites', (_params, token) =>
    session.ask(async (reader) => suitesFor(reader, await knownFiles(session, reader)), {
      patience: patience.complete,
      shown: 'suites',
      token,
    }),
  );

  on('rulelens/runSuite', ({ uri, caseIds }, token) =>
    session.ask(
      async (reader) => (await runSuite(reader, session.pathOf(uri) ?? '', caseIds)) ?? null,
      { patience: patience.complete, shown: `run ${uri}`, token },
    ),
  );
}
