// A file's result as the editor and the terminal show it. What could make a headline, a bar, a lens
// or the status bar untrue is added to all four here, so that no kind of file can forget one.
import { basename } from 'node:path';
import type { LiveStatus } from '../../../protocol/messages';
import type { Block, Notice, PreviewOptions, Tone } from '../../../protocol/preview';
import type { Lens } from '../ide/api/features';
import type { PreviewResult } from '../ide/api/file-kind';
import { openFile, type KnownFile } from '../ide/api/open';
import type { ConfiguredDiagnostic } from '../ide/api/severity';
import { noPreview, noResultAt, waitingLens } from '../ide/preview/no-result';
import { countOf } from '../text/wording';
import { diagnose } from './diagnostics';

export async function previewOf(
  file: KnownFile,
  options: PreviewOptions,
): Promise<PreviewResult | undefined> {
  if (file.error && file.kind.preview) {
    return noPreview(file.source, noResultAt(file.source, file.error));
  }
  const result = await file.kind.preview?.(file, options);
  if (!result || result.preview.failure) return result;

  const { labels, notices } = await caveatsOf(file);
  const blocks = result.preview.blocks.flatMap((block): Block[] => {
    if (block.type !== 'summary' || labels.length === 0) return [block];
    const bar = block.bar?.map((part) => ({ ...part, tone: withoutGreen(part.tone) }));
    return [{ ...block, headline: withCaveats(block.headline, labels), bar }, ...notices];
  });
  return {
    preview: { ...result.preview, blocks },
    toJson: () => ({ ...result.toJson?.(), caveats: labels }),
  };
}

export async function lensesOf(file: KnownFile): Promise<Lens[] | undefined> {
  if (file.error && file.kind.preview) return [waitingLens(noResultAt(file.source, file.error))];
  const lenses = await file.kind.lenses?.(file);
  const [first, ...others] = lenses ?? [];
  if (!file.kind.preview || !first || first.isWaiting) return lenses;
  return [{ ...first, title: withCaveats(first.title, (await caveatsOf(file)).labels) }, ...others];
}

export async function liveStatusOf(file: KnownFile): Promise<LiveStatus | undefined> {
  const status = file.error ? undefined : await file.kind.liveStatus?.(file);
  const { labels = [] } = status ? await caveatsOf(file) : {};
  if (!status || labels.length === 0) return status;
  const explanation = withCaveats(status.explanation, labels);
  return { ...status, tone: withoutGreen(status.tone), explanation };
}

async function caveatsOf(file: KnownFile): Promise<{ labels: string[]; notices: Notice[] }> {
  const { queries, kind } = file;
  // The errors of a data file are its rejected rows, which its result counts.
  const errorCount = kind.naming === 'data' ? 0 : (await errorsIn(file)).length;
  const labels = errorCount > 0 ? [`this file has ${countOf(errorCount, 'error')}`] : [];
  const notices: Notice[] = [];
  for (const path of (await kind.definitionPaths?.(file)) ?? []) {
    const definition = await openFile(queries, path);
    const [error] = definition ? await errorsIn(definition) : [];
    if (!definition || !error) continue;
    const label = `${basename(path)} has errors`;
    labels.push(label);
    notices.push(
      noResultAt(definition.source, { ...error, message: `${label}. ${error.message}` }).noResult,
    );
  }
  return { labels: [...labels, ...((await kind.caveats?.(file)) ?? [])], notices };
}

async function errorsIn(file: KnownFile): Promise<ConfiguredDiagnostic[]> {
  return (await diagnose(file)).filter(({ severity }) => severity === 'error');
}

function withCaveats(text: string, labels: readonly string[]): string {
  return labels.length > 0 ? `${text} (${labels.join('; ')})` : text;
}

function withoutGreen(tone: Tone): Tone {
  return tone === 'good' ? 'warning' : tone;
}
