// A file's result as the editor and the terminal show it. What could make a headline, a bar, a lens
// or the status bar untrue is added to all four here, so that no kind of file can forget one.
import { basename } from 'node:path';
import type { LiveStatus } from '../../../protocol/messages';
import type { Block, Notice, PreviewOptions, Tone } from '../../../protocol/preview';
import { isLocal } from '../data/rows/rows';
import type { Lens } from '../ide/api/features';
import type { PreviewResult } from '../ide/api/file-kind';
import { openFile, type KnownFile } from '../ide/api/open';
import type { ConfiguredDiagnostic } from '../ide/api/severity';
import { noPreview, noResultAt, waitingLens } from '../ide/preview/no-result';
import { itemsOf } from '../text/value';
import { countOf } from '../text/wording';
import { withFixActions } from './actions';
import { dataFilesBehind, guessesBehind, readingActions, unreadableCause } from './data-files';
import { diagnose } from './diagnostics';

export async function previewOf(
  file: KnownFile,
  options: PreviewOptions,
): Promise<PreviewResult | undefined> {
  const { kind, source } = file;
  if (!kind.preview) return undefined;
  const result = file.error
    ? noPreview(source, noResultAt(source, file.error))
    : await kind.preview(file, options);
  const files = await dataFilesBehind(file);
  const reading =
    kind.data &&
    (await (await import('../ide/sources/reading')).readingOf(file, kind.name, kind.data));
  if (result.preview.failure) {
    // How a file was read is also where to change that, so it is shown without a result too.
    const failure =
      (file.error ? undefined : unreadableCause(files)) ??
      (await withFixActions(file, result.preview.failure));
    return { preview: { ...result.preview, failure, blocks: reading?.blocks ?? [] } };
  }

  const { labels, notices } = await caveatsOf(file);
  const guesses = guessesBehind(file, files);
  const blocks = result.preview.blocks.flatMap((block): Block[] => {
    if (block.type !== 'summary') return [block];
    const bar =
      labels.length > 0
        ? block.bar?.map((part) => ({ ...part, tone: withoutGreen(part.tone) }))
        : block.bar;
    return [
      {
        ...block,
        headline: withCaveats(block.headline, labels),
        bar,
        links: readingActions(file, files),
      },
      ...notices,
    ];
  });
  // A file that is written for the platform is about its result. Any other is about how it was read.
  const own = files.find((each) => each.source.path === source.path);
  const isReadingFirst = !!own && (isLocal(own) || !kind.data?.isSent);
  const afterNotices = blocks.findIndex(({ type }) => type !== 'summary' && type !== 'notice');
  const added = [
    ...guesses.notices,
    ...guesses.steps,
    ...(isReadingFirst ? (reading?.blocks ?? []) : []),
  ];
  const all = [
    ...blocks.toSpliced(afterNotices < 0 ? blocks.length : afterNotices, 0, ...added),
    ...(isReadingFirst ? [] : (reading?.blocks ?? [])),
  ];
  return {
    preview: { ...result.preview, blocks: all },
    toJson() {
      const json = result.toJson?.() ?? {};
      return {
        ...json,
        notices: [...itemsOf(json.notices), ...guesses.notices.map(({ text }) => text)],
        caveats: labels,
        guesses: [...guesses.texts],
        ...(reading && { reading: reading.json }),
      };
    },
  };
}

export async function lensesOf(file: KnownFile): Promise<Lens[] | undefined> {
  if (file.error && file.kind.preview) return [waitingLens(noResultAt(file.source, file.error))];
  const lenses = await file.kind.lenses?.(file);
  const [first, ...others] = lenses ?? [];
  if (!file.kind.preview || !first || first.isWaiting || first.isButton) return lenses;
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
