// The requests beyond standard LSP, which feed the panel, the status bar and the Test Explorer.
import type { CancellationToken } from 'vscode-languageserver';
import { serverCommands, type FileStatus, type Requests } from '../../../protocol/messages';
import { openForPreview } from '../engine/data-files';
import { liveStatusOf, previewOf } from '../engine/results';
import { starterFiles, startersOf } from '../engine/starters';
import { runSuite, suitesFor } from '../engine/suites';
import { definitionVendors } from '../model/definitions/dialect';
import { flavorIfAny } from '../model/expressions/expression';
import { isForeign } from '../project/naming';
import type { QueryContext } from '../project/queries';
import { sourceIdsOf } from '../project/sources';
import { asFile, asFolder, type FilePath } from '../text/paths';
import { projectOfData } from './data-commands';
import { knownFiles } from './known-files';
import { timeoutsMs, untilComplete, type Session } from './session';
import { Views } from './views';

export function handleExtensions(session: Session): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    handle: (
      params: Requests[Method]['params'],
      token: CancellationToken,
    ) => Promise<Requests[Method]['result']>,
  ): void =>
    void session.connection.onRequest(
      method,
      async (params: Requests[Method]['params'], token: CancellationToken) =>
        withClientPaths(session, await handle(params, token)),
    );

  on('rulelens/status', async ({ uri }, token) => {
    const path = await session.pathOf(uri);
    if (path === undefined) return null;
    const options = { timeoutMs: timeoutsMs.ambient, shown: 'status', token };
    return session.ask((queries) => statusOf(queries, path), options, path);
  });

  const views = new Views(session);
  on('rulelens/preview', ({ uri, options }, token) => {
    if (options.view) return views.preview(uri, options.view, options, token);
    views.close();
    return session.withFile(
      { uri },
      {
        timeoutMs: session.client.hasRulelensUi ? timeoutsMs.ambient : timeoutsMs.complete,
        shown: 'preview',
        token,
        // An entry that has been removed leaves the file's first one in view.
        open: async (queries, path) =>
          openForPreview(queries, (await sourceIdsOf(queries, path))[options.entry ?? 0] ?? path),
      },
      async (file) => (await previewOf(file, options))?.preview,
    );
  });

  on('rulelens/otherFilters', async ({ uri }, token) => {
    const own = await session.pathOf(uri);
    return session.ask(async (queries) => {
      const uris: string[] = [];
      for (const path of await knownFiles(session, queries)) {
        const isFilter = path !== own && (await flavorIfAny(queries, path))?.use === 'condition';
        if (isFilter && !(await queries.get(isForeign, path))) uris.push(session.uriOf(path));
      }
      return uris;
    }, untilComplete(token));
  });

  on('rulelens/uses', async ({ uri }, token) => {
    const path = asFile((await session.pathOf(uri)) ?? '');
    const { usesOf } = await import('../engine/sources');
    return session.ask(
      async (queries) => ({
        uses: await usesOf(queries, path, await projectOfData(session, queries, path)),
        platforms: definitionVendors.in(queries).map(({ id, title }) => ({ id, title })),
      }),
      untilComplete(token),
    );
  });

  on(
    'rulelens/samples',
    async ({ uri, search }, token) =>
      (await session.withFile({ uri }, { timeoutMs: timeoutsMs.complete, token }, (file) =>
        file.kind.samples?.(file, search),
      )) ?? [],
  );

  on('rulelens/starters', () => startersOf(session.engine));

  on('rulelens/starterFiles', async (params, token) => {
    const folder = asFolder((await session.pathOf(params.folder)) ?? '');
    await session.workspace.pollDisk();
    return session.ask(
      (queries) => starterFiles(session.engine, queries, { ...params, folder }),
      untilComplete(token),
    );
  });

  on('rulelens/suites', (_params, token) =>
    session.ask(async (queries) => suitesFor(queries, await knownFiles(session, queries)), {
      timeoutMs: timeoutsMs.complete,
      shown: 'suites',
      token,
    }),
  );

  on('rulelens/runSuite', ({ uri, caseIds }, token) =>
    session.ask(
      async (queries) =>
        (await runSuite(queries, asFile((await session.pathOf(uri)) ?? ''), caseIds)) ?? null,
      { timeoutMs: timeoutsMs.complete, shown: `run ${uri}`, token },
    ),
  );
}

async function statusOf(queries: QueryContext, path: FilePath): Promise<FileStatus | null> {
  if (await queries.get(isForeign, path)) {
    return { isForeign: true, isExpression: false, hasPreview: false, commands: [] };
  }
  const file = await openForPreview(queries, path);
  if (!file) return null;
  return {
    isExpression: file.kind.isExpression ?? false,
    hasPreview: file.kind.preview !== undefined,
    isFilter: (await flavorIfAny(queries, path))?.use === 'condition',
    isTestData: file.kind.data?.usualMode === 'test',
    commands: serverCommands.filter((name) =>
      name === 'rulelens.server.export' ? 'export' in file.kind : file.kind.commands?.[name],
    ),
    live: await liveStatusOf(file),
  };
}

/** A `path` anywhere in a reply names a file, which the client must get in its own spelling. */
function withClientPaths(session: Session, reply: unknown): unknown {
  if (typeof reply !== 'object' || reply === null) return reply;
  if (Array.isArray(reply)) return reply.map((item) => withClientPaths(session, item));
  const copy: Record<string, unknown> = { ...reply };
  for (const key in copy) {
    const value = copy[key];
    copy[key] =
      key === 'path' && typeof value === 'string'
        ? session.paths.forClient(value)
        : withClientPaths(session, value);
  }
  return copy;
}
