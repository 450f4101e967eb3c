// The requests beyond standard LSP, which feed the panel, the status bar and the Test Explorer.
import type { Suite } from '../../../protocol/cases';
import type { Requests } from '../../../protocol/messages';
import { kindOf } from '../kinds/open';
import { runSuite, suitesFor } from '../kinds/suites';
import { filesUnder, projectFiles } from '../project/discovery';
import type { Reader } from '../project/queries';
import { isConfigured, projectOf } from '../project/root';
import { patience, type Session } from './session';

export function handleExtensions(session: Session): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    handle: (params: Requests[Method]['params']) => Promise<Requests[Method]['result']>,
  ): void => void session.connection.onRequest(method, handle);
  // Tests stay listed after the file that led to them is closed.
  const visitedProjects = new Set<string>();

  on('rulelens/status', (document) =>
    session.withFile(document, { patience: patience.ambient, shown: 'status' }, async (file) => ({
      isExpression: file.kind.isExpression ?? false,
      hasPreview: file.kind.preview !== undefined,
      live: await file.kind.liveStatus?.(file),
    })),
  );

  on('rulelens/preview', ({ uri, options }) =>
    session.withFile(
      { uri },
      {
        patience: session.client.hasRulelensUi ? patience.ambient : patience.complete,
        shown: 'preview',
      },
      async (file) => (await file.kind.preview?.(file, options))?.preview,
    ),
  );

  on(
    'rulelens/samples',
    async ({ uri, search }) =>
      (await session.withFile({ uri }, { patience: patience.complete }, (file) =>
        file.kind.samples?.(file, search),
      )) ?? [],
  );

  on('rulelens/suites', () =>
    session.ask((reader) => findSuites(session, reader, visitedProjects), {
      patience: patience.complete,
      shown: 'suites',
    }),
  );

  on('rulelens/runSuite', ({ uri, caseIds }) =>
    session.ask(
      async (reader) => (await runSuite(reader, session.pathOf(uri) ?? '', caseIds)) ?? null,
      { patience: patience.complete, shown: `run ${uri}` },
    ),
  );
}

/** A root folder is walked only if it holds `rulelens.json`; it could be a home folder. */
async function findSuites(
  session: Session,
  reader: Reader,
  visitedProjects: Set<string>,
): Promise<Suite[]> {
  for (const path of [...session.documents.keys()]) {
    if (await kindOf(reader, path)) visitedProjects.add(await projectOf(reader, path));
  }
  let paths: readonly string[] = [];
  for (const folder of new Set([...session.folders, ...visitedProjects])) {
    const listing = await reader.get(
      (await isConfigured(reader, folder)) ? filesUnder : projectFiles,
      folder,
    );
    paths = paths.concat(listing.paths);
  }
  return suitesFor(reader, paths);
}
