// What the panel shows in place of one file's preview. The code for each loads on first use.
import { basename, relative, sep } from 'node:path';
import type { CancellationToken } from 'vscode-languageserver';
import type { Preview, PreviewOptions, View } from '../../../protocol/preview';
import type { Revision } from '../engine/revision';
import { openFile } from '../ide/api/open';
import { UserError } from '../model/api/user-error';
import type { QueryContext } from '../project/queries';
import type { FilePath } from '../text/paths';
import { untilComplete, type Session } from './session';

export class Views {
  /** The earlier revision stays loaded while it is shown, so that an edit does not read it again. */
  #revision: (Revision & { readonly scope: string }) | undefined;

  constructor(private readonly session: Session) {}

  async preview(
    uri: string,
    view: View,
    options: PreviewOptions,
    token: CancellationToken,
  ): Promise<Preview | null> {
    const { session } = this;
    const path = await session.pathOf(uri);
    if (path === undefined) return null;
    const asking = { ...untilComplete(token), shown: 'preview' };
    return session.ask(
      (queries) =>
        view.type === 'changes'
          ? this.#changes(queries, path, view.base)
          : this.#comparison(queries, path, view.uri, options),
      asking,
    );
  }

  close(): void {
    this.#revision = undefined;
  }

  async #comparison(
    queries: QueryContext,
    path: FilePath,
    otherUri: string,
    options: PreviewOptions,
  ): Promise<Preview> {
    const otherPath = await this.session.pathOf(otherUri);
    const [first, second] = [
      await openFile(queries, path),
      otherPath && (await openFile(queries, otherPath)),
    ];
    if (!first || !second) throw new UserError('One of the two filters is gone.');
    const { comparisonOf } = await import('../engine/compare');
    return (await comparisonOf(first, second, options)).preview;
  }

  async #changes(queries: QueryContext, scope: string, base: string): Promise<Preview> {
    const opened = await (
      await import('../disk/revision')
    ).openRevision(this.session.engine, scope, base);
    const known = this.#revision;
    const revision =
      known?.scope === scope && known.stamp === opened.stamp ? known : { ...opened, scope };
    this.#revision = revision;
    await revision.workspace.pollDisk();
    const { diffSince } = await import('../engine/diff');
    const { previewDiff } = await import('../engine/diff-preview');
    const nameOf = (file: string): string =>
      relative(scope, file).replaceAll(sep, '/') || basename(file);
    const diff = await diffSince(revision, queries, scope).catch((error: unknown) => {
      // The revision would remember a file that git lacks, even after the user has fetched it.
      if (error instanceof UserError) this.close();
      throw error;
    });
    return previewDiff(diff, { nameOf, showsRows: true, isInPanel: true });
  }
}
